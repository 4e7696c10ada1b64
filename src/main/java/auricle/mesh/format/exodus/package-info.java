/** Exodus II files, and the netCDF under them. Internal. */
@NullMarked
package auricle.mesh.format.exodus;

import org.jspecify.annotations.NullMarked;
