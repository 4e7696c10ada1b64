/**
 * Runs a single cell: stimulus pulses, the capture threshold, steady pacing, and measures of the action potential.
 * Internal.
 */
@NullMarked
package auricle.cell.pacing;

import org.jspecify.annotations.NullMarked;
