/** Triangle surfaces: manifold repair, boundary loops and closest-point queries. */
@NullMarked
package auricle.mesh.surface;

import org.jspecify.annotations.NullMarked;
