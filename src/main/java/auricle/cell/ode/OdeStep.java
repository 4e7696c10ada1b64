package auricle.cell.ode;

import auricle.cell.expr.Expr;
import java.util.List;
import java.util.stream.Stream;

/**
 * One time step of one cell, as expressions in its voltage and its rows.
 *
 * @param rows the next value of each row: the states, then any history
 */
public record OdeStep(List<Expr> rows, Expr current) {
    public static OdeStep of(List<Expr> results) {
        return new OdeStep(results.subList(0, results.size() - 1), results.getLast());
    }

    /** Lists the rows, then the current. */
    public List<Expr> results() {
        return Stream.concat(rows.stream(), Stream.of(current)).toList();
    }
}
