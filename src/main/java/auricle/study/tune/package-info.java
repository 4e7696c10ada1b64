/** Fits conductivities to conduction velocities. Internal. */
@NullMarked
package auricle.study.tune;

import org.jspecify.annotations.NullMarked;
