package auricle.cell;

import java.util.List;
import java.util.stream.Stream;

/**
 * One time step of one cell, as expressions in its voltage and its rows.
 *
 * @param rows the next value of each row: the states, then any history
 */
record Step(List<Expr> rows, Expr current) {
    static Step of(List<Expr> results) {
        return new Step(results.subList(0, results.size() - 1), results.getLast());
    }

    /** The rows, then the current. */
    List<Expr> results() {
        return Stream.concat(rows.stream(), Stream.of(current)).toList();
    }
}
