/** Expression graphs: their operations, evaluation and derivatives. Internal. */
@NullMarked
package auricle.cell.expr;

import org.jspecify.annotations.NullMarked;
