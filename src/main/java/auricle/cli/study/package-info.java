/** The commands of the studies. Internal. */
@NullMarked
package auricle.cli.study;

import org.jspecify.annotations.NullMarked;
