/** Compiles a cell's time step to SIMD kernels with lookup tables. Internal. */
@NullMarked
package auricle.cell.codegen;

import org.jspecify.annotations.NullMarked;
