/** The one interface through which a run is watched and measured, and what its implementations share. Internal. */
@NullMarked
package auricle.monitor;

import org.jspecify.annotations.NullMarked;
