/** Distributed CSR matrices, vector kernels and the interfaces of operators and preconditioners. Internal. */
@NullMarked
package auricle.linalg;

import org.jspecify.annotations.NullMarked;
