/** The phase of the voltage, and its singularities. Internal. */
@NullMarked
package auricle.measure.phase;

import org.jspecify.annotations.NullMarked;
