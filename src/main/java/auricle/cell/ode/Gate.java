package auricle.cell.ode;

import auricle.cell.expr.Derivative;
import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import java.util.Optional;

/**
 * A state whose rate is linear in itself, y' = b - r y. With b and r frozen, its exact step takes y to {@code gain +
 * decay * y} (Rush and Larsen 1978).
 */
public record Gate(Expr gain, Expr decay) {
    /** Below this, 1 - exp(-z) has lost more digits than two terms of its series. */
    private static final double SERIES_LIMIT = 1e-5;

    /** Returns the Rush-Larsen step of length h, if the state y with the rate f is a gate. */
    static Optional<Gate> find(ExprGraph g, Expr y, Expr f, double h) {
        Expr slope = Derivative.of(g, f, y);
        if (slope.is(0) || slope.dependsOn(y)) {
            return Optional.empty();
        }
        Expr one = g.constant(1);
        Expr z = g.scale(h, slope);
        Expr decay = g.exp(z);
        Optional<Expr> steady = steadyState(y, f);
        if (steady.isPresent()) {
            return Optional.of(new Gate(g.multiply(steady.get(), g.subtract(one, decay)), decay));
        }
        Expr series = g.add(one, g.scale(0.5, z));
        Expr phi =
                g.select(Op.IF_LESS, g.abs(z), g.constant(SERIES_LIMIT), series, g.divide(g.subtract(decay, one), z));
        Expr b = g.substitute(f, y, g.constant(0));
        return Optional.of(new Gate(g.multiply(g.scale(h, b), phi), decay));
    }

    public Expr advance(ExprGraph g, Expr y) {
        return g.add(gain, g.multiply(decay, y));
    }

    /** Matches (y_inf - y) / tau and returns y_inf, which saves a division. */
    private static Optional<Expr> steadyState(Expr y, Expr f) {
        if (f.op() == Op.MULTIPLY && f.arg(0).isInvariant() && !f.arg(0).isConstant()) {
            // A row parameter has been factored out of tau.
            return steadyState(y, f.arg(1));
        }
        if (f.op() != Op.DIVIDE || f.arg(0).op() != Op.SUBTRACT) {
            return Optional.empty();
        }
        Expr gap = f.arg(0);
        return gap.arg(1).equals(y) && !gap.arg(0).dependsOn(y) ? Optional.of(gap.arg(0)) : Optional.empty();
    }
}
