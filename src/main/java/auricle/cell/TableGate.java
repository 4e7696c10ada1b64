package auricle.cell;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A gate that the lookup of its two columns advances in place, as {@link Scheme} would.
 *
 * @param rows its state and, at order 2, its history
 * @param seen the value that the rest of the step reads
 */
record TableGate(List<Integer> rows, Expr gain, Expr decay, Expr seen) {
    /** The gates with tabulated coefficients whose old rows nothing else reads. */
    static List<TableGate> in(Step step, List<Expr> columns) {
        return IntStream.range(0, step.rows().size())
                .mapToObj(row -> find(step, row))
                .flatMap(Optional::stream)
                .filter(gate -> columns.contains(gate.gain) && columns.contains(gate.decay) && gate.ownsItsRows(step))
                .toList();
    }

    /** The step with these gates' rows left as they are. */
    static Step without(List<TableGate> gates, Step step) {
        List<Expr> rows = new ArrayList<>(step.rows());
        gates.forEach(gate -> gate.rows.forEach(row -> rows.set(row, new Expr(Op.ROW, List.of(), row))));
        return new Step(rows, step.current());
    }

    int row() {
        return rows.getFirst();
    }

    boolean hasHistory() {
        return rows.size() > 1;
    }

    /** At order 2, the row that tells whether there is a history. */
    int flag() {
        return seen.arg(0).index();
    }

    private static Optional<TableGate> find(Step step, int row) {
        Expr next = step.rows().get(row);
        if (next.op() != Op.ADD || next.arg(1).op() != Op.MULTIPLY) {
            return Optional.empty();
        }
        var gate = new Gate(next.arg(0), next.arg(1).arg(0));
        Expr before = next.arg(1).arg(1);
        if (isRow(before, row)) {
            return Optional.of(new TableGate(List.of(row), gate.gain(), gate.decay(), next));
        }
        int history = step.rows().indexOf(before);
        return gate.before(before)
                .filter(seen -> seen.op() == Op.IF_EQUAL
                        && seen.arg(0).op() == Op.ROW
                        && seen.arg(1).is(0)
                        && isRow(seen.arg(2), row)
                        && gate.before(seen.arg(3))
                                .filter(past -> isRow(past, history))
                                .isPresent())
                .map(seen -> new TableGate(List.of(row, history), gate.gain(), gate.decay(), seen));
    }

    private static boolean isRow(Expr node, int row) {
        return node.op() == Op.ROW && node.index() == row;
    }

    private boolean ownsItsRows(Step step) {
        List<Expr> results = step.results();
        List<Expr> others = IntStream.range(0, results.size())
                .filter(i -> !rows.contains(i))
                .mapToObj(results::get)
                .toList();
        return Expr.inOrder(others, new HashSet<>(List.of(seen))).stream()
                .noneMatch(node -> node.op() == Op.ROW && rows.contains(node.index()));
    }
}
