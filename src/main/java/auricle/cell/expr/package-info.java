/**
 * Expression graphs, the intermediate representation of the cell compiler: constant folding, common subexpression
 * elimination, evaluation, symbolic differentiation and removable singularities. Internal.
 */
@NullMarked
package auricle.cell.expr;

import org.jspecify.annotations.NullMarked;
