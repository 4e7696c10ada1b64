/**
 * Compiles a cell's time step to a SIMD kernel: strength reduction, lookup tables, FMA contraction, instruction
 * scheduling, and bytecode for the Vector API. Internal.
 */
@NullMarked
package auricle.cell.codegen;

import org.jspecify.annotations.NullMarked;
