/** Cell models: their language, and the compiler from equations to vector kernels. */
@NullMarked
package auricle.cell;

import org.jspecify.annotations.NullMarked;
