/** The output folder, and the mesh and fields that all ranks write into it, as HDF5 with XDMF indexes. Internal. */
@NullMarked
package auricle.store;

import org.jspecify.annotations.NullMarked;
