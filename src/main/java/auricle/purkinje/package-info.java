/** The Purkinje network, and its junctions with the muscle. Internal. */
@NullMarked
package auricle.purkinje;

import org.jspecify.annotations.NullMarked;
