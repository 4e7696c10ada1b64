/** The surface formats OBJ, PLY and STL. Internal. */
@NullMarked
package auricle.mesh.format.surface;

import org.jspecify.annotations.NullMarked;
