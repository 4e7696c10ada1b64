/** Message passing between ranks: collectives, persistent channels and halo exchanges. Internal. */
@NullMarked
package auricle.comm;

import org.jspecify.annotations.NullMarked;
