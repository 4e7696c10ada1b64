/** Ranks and the messages between them. The failure of one rank ends all. Internal. */
@NullMarked
package auricle.comm;

import org.jspecify.annotations.NullMarked;
