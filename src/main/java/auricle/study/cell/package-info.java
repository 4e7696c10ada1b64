/** Pacing and restitution studies of a single cell. Internal. */
@NullMarked
package auricle.study.cell;

import org.jspecify.annotations.NullMarked;
