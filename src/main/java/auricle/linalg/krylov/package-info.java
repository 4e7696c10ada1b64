/** Krylov methods, which see only an operator and a preconditioner. Internal. */
@NullMarked
package auricle.linalg.krylov;

import org.jspecify.annotations.NullMarked;
