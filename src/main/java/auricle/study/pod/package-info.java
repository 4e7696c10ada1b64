/** Proper orthogonal decomposition of the frames of runs. Internal. */
@NullMarked
package auricle.study.pod;

import org.jspecify.annotations.NullMarked;
