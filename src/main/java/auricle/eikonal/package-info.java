/** Activation times from the speeds of a front, without cells. Internal. */
@NullMarked
package auricle.eikonal;

import org.jspecify.annotations.NullMarked;
