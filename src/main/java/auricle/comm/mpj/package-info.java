/** The transport over MPJ Express. Internal. */
@NullMarked
package auricle.comm.mpj;

import org.jspecify.annotations.NullMarked;
