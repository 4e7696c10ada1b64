package auricle.cell.ode;

import auricle.cell.expr.Derivative;
import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import java.util.List;
import java.util.Optional;

/**
 * A state whose rate is linear in itself, y' = b + a y. With a and b frozen, its step is exact (Rush and Larsen 1978).
 */
final class Gate {
    /** Below this, 1 - exp(-z) has lost more digits than two terms of its series. */
    private static final double SERIES_LIMIT = 1e-5;

    /** In single precision a gate closes to this and no further, so that its cube is not subnormal. */
    private static final double FLOOR = 1e-12;

    private final ExprGraph g;
    private final Expr slope;
    private final Expr source;
    private final Optional<Expr> steady;
    private final boolean coupled;

    private Gate(ExprGraph g, Expr y, Expr f, Expr slope) {
        this.g = g;
        this.slope = slope;
        source = g.substitute(f, y, g.constant(0));
        steady = target(y, f).filter(target -> !target.dependsOn(y));
        coupled = Expr.postOrder(List.of(f)).stream().anyMatch(node -> node.op() == Op.ROW && !node.equals(y));
    }

    /** Returns the gate, if the state y with the rate f is one. */
    static Optional<Gate> find(ExprGraph g, Expr y, Expr f) {
        Expr slope = Derivative.of(g, f, y);
        return slope.is(0) || slope.dependsOn(y) ? Optional.empty() : Optional.of(new Gate(g, y, f, slope));
    }

    /** Matches the rate (target - y) / tau, and returns the target. */
    static Optional<Expr> target(Expr y, Expr f) {
        if (f.op() == Op.MULTIPLY && f.arg(0).isInvariant()) {
            return target(y, f.arg(1));
        }
        Expr gap = f.op() == Op.DIVIDE ? f.arg(0) : f;
        return gap.op() == Op.SUBTRACT && gap.arg(1).equals(y) ? Optional.of(gap.arg(0)) : Optional.empty();
    }

    /** Tells whether the rate depends on another state. */
    boolean isCoupled() {
        return coupled;
    }

    /** Builds the step of length h as gain + decay y. */
    Expr advance(Expr y, Expr h) {
        Expr decay = g.exp(g.multiply(h, slope));
        Expr gain = steady.map(target -> g.multiply(target, g.subtract(g.constant(1), decay)))
                .orElseGet(() -> g.multiply(g.multiply(h, source), phi(h)));
        return g.add(gain, g.multiply(decay, y));
    }

    /** Builds the step as y plus an increment, since single precision cannot tell a slow gate's decay from 1. */
    Expr advanceByIncrement(Expr y, Expr h) {
        Expr loss = g.subtract(g.exp(g.multiply(h, slope)), g.constant(1));
        if (steady.isPresent()) {
            return g.add(y, g.multiply(loss, g.subtract(y, g.add(steady.get(), g.constant(FLOOR)))));
        }
        Expr weight = g.multiply(h, phi(h));
        Expr raised = g.subtract(source, g.scale(FLOOR, slope));
        // Without other states, each of the two coefficients can be one column of a lookup table.
        return g.add(
                y,
                coupled
                        ? g.multiply(weight, g.add(raised, g.multiply(slope, y)))
                        : g.add(g.multiply(weight, raised), g.multiply(loss, y)));
    }

    /** Builds (exp(z) - 1) / z for z = a h. */
    private Expr phi(Expr h) {
        Expr one = g.constant(1);
        Expr z = g.multiply(h, slope);
        Expr series = g.add(one, g.scale(0.5, z));
        return g.select(Op.IF_LESS, g.abs(z), g.constant(SERIES_LIMIT), series, g.divide(g.subtract(g.exp(z), one), z));
    }
}
