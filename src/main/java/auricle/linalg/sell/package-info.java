/** Sparse matrices in sliced ELLPACK (SELL) form, for SIMD products. Internal. */
@NullMarked
package auricle.linalg.sell;

import org.jspecify.annotations.NullMarked;
