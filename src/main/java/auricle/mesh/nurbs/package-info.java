/** NURBS patches, their refinement and files, and the surfaces that are glued from them. Internal. */
@NullMarked
package auricle.mesh.nurbs;

import org.jspecify.annotations.NullMarked;
