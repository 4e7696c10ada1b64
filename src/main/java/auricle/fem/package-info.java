/** Finite element spaces, which yield matrices, loads and values at points. Internal. */
@NullMarked
package auricle.fem;

import org.jspecify.annotations.NullMarked;
