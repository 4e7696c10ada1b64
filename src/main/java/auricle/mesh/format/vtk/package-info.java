/** VTK's legacy and XML files. Internal. */
@NullMarked
package auricle.mesh.format.vtk;

import org.jspecify.annotations.NullMarked;
