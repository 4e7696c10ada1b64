/** The time integrator, with one class for each scheme. Internal. */
@NullMarked
package auricle.tissue.time;

import org.jspecify.annotations.NullMarked;
