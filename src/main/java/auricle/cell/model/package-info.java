/** Cell models with their parameters and states, and the built-in ones. Internal. */
@NullMarked
package auricle.cell.model;

import org.jspecify.annotations.NullMarked;
