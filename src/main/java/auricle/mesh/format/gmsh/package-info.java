/** Gmsh's MSH files. Internal. */
@NullMarked
package auricle.mesh.format.gmsh;

import org.jspecify.annotations.NullMarked;
