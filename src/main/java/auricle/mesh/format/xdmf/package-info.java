/** XDMF meshes. Internal. */
@NullMarked
package auricle.mesh.format.xdmf;

import org.jspecify.annotations.NullMarked;
