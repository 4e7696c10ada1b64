/** The transport over a native MPI library. Internal. */
@NullMarked
package auricle.comm.mpi;

import org.jspecify.annotations.NullMarked;
