/** Builds a run from a case and drives it. Internal. */
@NullMarked
package auricle.simulation;

import org.jspecify.annotations.NullMarked;
