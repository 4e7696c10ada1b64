package auricle.cell.ode;

import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import java.util.ArrayList;
import java.util.List;

/** Rearranges a step so that single precision loses little of it. */
final class SinglePrecision {
    /** This is added in each step to a state that is no gate, so that it cannot decay into the subnormal numbers. */
    private static final double SEED = 1e-14;

    private SinglePrecision() {}

    /**
     * Appends a row for each compensated one, which keeps what rounding has dropped from its increments (Kahan 1965). A
     * concentration changes by less than its last digit in a step.
     *
     * @param seeded the rows that need the {@link #SEED}, which include the compensated ones
     */
    static OdeStep of(ExprGraph g, OdeStep plain, List<Integer> seeded, List<Integer> compensated) {
        OdeStep step = OdeStep.of(g.rewrite(plain.results(), node -> withExpm1(g, node)));
        List<Expr> rows = new ArrayList<>(step.rows());
        for (int row : seeded) {
            Expr y = g.row(row);
            Expr increment = increment(g, rows.get(row), y);
            if (compensated.contains(row)) {
                Expr owed = g.add(increment, g.add(g.row(rows.size()), g.constant(SEED)));
                rows.set(row, g.add(y, owed));
                rows.add(g.subtract(owed, g.subtract(rows.get(row), y)));
            } else {
                rows.set(row, g.add(y, g.add(increment, g.constant(SEED))));
            }
        }
        return new OdeStep(rows, step.current());
    }

    /** Builds next - y, without cancellation where next is a sum that starts with y. */
    private static Expr increment(ExprGraph g, Expr next, Expr y) {
        if (next.equals(y)) {
            return g.constant(0);
        }
        if (next.op().isSelect()) {
            return g.select(
                    next.op(), next.arg(0), next.arg(1), increment(g, next.arg(2), y), increment(g, next.arg(3), y));
        }
        return next.op() == Op.ADD ? g.add(increment(g, next.arg(0), y), next.arg(1)) : g.subtract(next, y);
    }

    private static Expr withExpm1(ExprGraph g, Expr node) {
        if (node.op() == Op.ADD && node.arg(0).op() == Op.EXP && node.arg(1).is(-1)) {
            return g.apply(Op.EXPM1, node.arg(0).args());
        }
        if (node.op() == Op.SUBTRACT && node.arg(0).is(1) && node.arg(1).op() == Op.EXP) {
            return g.scale(-1, g.apply(Op.EXPM1, node.arg(1).args()));
        }
        return node;
    }
}
