/** The monitors and files of a run. Internal. */
@NullMarked
package auricle.simulation.output;

import org.jspecify.annotations.NullMarked;
