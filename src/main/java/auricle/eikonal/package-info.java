/** Activation times from conduction velocities, without cell models. Internal. */
@NullMarked
package auricle.eikonal;

import org.jspecify.annotations.NullMarked;
