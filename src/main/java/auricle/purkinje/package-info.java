/** The Purkinje network, and its junctions with the myocardium. Internal. */
@NullMarked
package auricle.purkinje;

import org.jspecify.annotations.NullMarked;
