/** Parameter sweeps. Internal. */
@NullMarked
package auricle.study.sweep;

import org.jspecify.annotations.NullMarked;
