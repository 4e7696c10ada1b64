/** Pacing of a single cell. Internal. */
@NullMarked
package auricle.cell.pacing;

import org.jspecify.annotations.NullMarked;
