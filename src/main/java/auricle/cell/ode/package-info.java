/** The ODE schemes that turn a cell model's rates into a time step. Internal. */
@NullMarked
package auricle.cell.ode;

import org.jspecify.annotations.NullMarked;
