/** HDF5 files laid out ahead of their data, so that many writers can fill them in place, and their XDMF indexes. Internal. */
@NullMarked
package auricle.hdf5;

import org.jspecify.annotations.NullMarked;
