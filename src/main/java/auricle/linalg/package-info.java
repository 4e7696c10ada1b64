/** Distributed matrices, in one form to build them and another to multiply by them. Internal. */
@NullMarked
package auricle.linalg;

import org.jspecify.annotations.NullMarked;
