/** The bidomain equations, with the monodomain as their special case: operator, stimuli and time scheme. Internal. */
@NullMarked
package auricle.tissue;

import org.jspecify.annotations.NullMarked;
