/** Measures conduction velocities on a mesh's own elements, and finds the conductivities for wanted ones. Internal. */
@NullMarked
package auricle.simulation.velocity;

import org.jspecify.annotations.NullMarked;
