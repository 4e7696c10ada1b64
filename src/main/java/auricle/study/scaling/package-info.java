/** Strong and weak scaling studies. Internal. */
@NullMarked
package auricle.study.scaling;

import org.jspecify.annotations.NullMarked;
