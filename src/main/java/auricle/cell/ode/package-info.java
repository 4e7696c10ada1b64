/**
 * Turns a cell model's rates into a time step: Rush-Larsen for gates, a linearly implicit method for stiff states, and
 * forward Euler or Adams-Bashforth for the rest. Internal.
 */
@NullMarked
package auricle.cell.ode;

import org.jspecify.annotations.NullMarked;
