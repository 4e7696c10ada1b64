/** Builds a case's geometry, stimuli and initial state. Internal. */
@NullMarked
package auricle.simulation.setup;

import org.jspecify.annotations.NullMarked;
