package auricle.cell.ode;

import static java.util.Objects.requireNonNull;

import auricle.cell.expr.Derivative;
import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;

/**
 * A linearly implicit step for stiff states. Their rates are linearised about the rows, y' = f + J (y - rows), and that
 * system takes an L-stable step of length h, which preserves linear invariants. The LU factorisation of W = I - gamma h
 * J is symbolic, so zeros cost nothing.
 */
final class StiffBlock {
    private static final int MAX_NODES = 300_000;

    private final ExprGraph g;
    private final List<Integer> members;
    private final List<Expr> rates;
    private final int order;
    private final Expr h;
    private final double gamma;
    private final Expr[][] jacobian;

    /** This holds L below the diagonal, U above it, and the reciprocals of U's diagonal. */
    private final Expr[][] lu;

    /** Order 1 is implicit Euler, and order 2 is Alexander's (1977) two-stage method. */
    StiffBlock(String model, ExprGraph g, List<Integer> stiff, List<Expr> rates, int order, Expr h) {
        this.g = g;
        this.rates = rates;
        this.order = order;
        this.h = h;
        this.gamma = order == 1 ? 1 : 1 - Math.sqrt(0.5);
        Map<Integer, Set<Expr>> dependencies = new HashMap<>();
        stiff.forEach(s -> dependencies.put(s, Set.copyOf(Expr.postOrder(List.of(rates.get(s))))));
        BiPredicate<Integer, Integer> dependsOn =
                (s, t) -> requireNonNull(dependencies.get(s)).contains(g.row(t));
        // A minimum-degree ordering leaves little fill-in.
        this.members = stiff.stream()
                .sorted(Comparator.comparingLong(
                        s -> stiff.stream().filter(t -> dependsOn.test(s, t)).count()))
                .toList();
        int n = members.size();
        this.jacobian = new Expr[n][n];
        this.lu = new Expr[n][n];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                jacobian[i][k] = dependsOn.test(members.get(i), members.get(k))
                        ? Derivative.of(g, rates.get(members.get(i)), g.row(members.get(k)))
                        : g.constant(0);
                lu[i][k] = g.add(g.constant(i == k ? 1 : 0), g.multiply(g.scale(-gamma, h), jacobian[i][k]));
            }
            eliminate(i);
            if (g.size() > MAX_NODES) {
                throw new BadInputException(
                        SourceLocation.of(model),
                        "the implicit step of its " + n + " stiff states has more than " + MAX_NODES + " terms",
                        "Use a smaller model.");
            }
        }
    }

    /** Eliminates one row. It needs no pivoting, because decay only adds to the diagonal. */
    private void eliminate(int i) {
        Expr[] row = lu[i];
        for (int p = 0; p < i; p++) {
            row[p] = g.multiply(row[p], lu[p][p]);
            for (int k = p + 1; k < row.length; k++) {
                row[k] = g.subtract(row[k], g.multiply(row[p], lu[p][k]));
            }
        }
        row[i] = g.divide(g.constant(1), row[i]);
    }

    boolean contains(int state) {
        return members.contains(state);
    }

    /** Maps the members' values before the step to those after it. Both functions take the index of a state. */
    IntFunction<Expr> advance(IntFunction<Expr> y) {
        Expr[] f = new Expr[members.size()];
        for (int i = 0; i < f.length; i++) {
            f[i] = rates.get(members.get(i));
            for (int k = 0; k < f.length; k++) {
                Expr row = g.row(members.get(k));
                Expr start = y.apply(members.get(k));
                f[i] = start.equals(row) ? f[i] : g.add(f[i], g.multiply(jacobian[i][k], g.subtract(start, row)));
            }
        }
        // y + h (gamma W^-1 + (1 - gamma) W^-2) f
        Expr[] once = solve(f);
        Expr[] twice = order == 1 ? once : solve(once);
        return state -> {
            int i = members.indexOf(state);
            return g.add(
                    y.apply(state),
                    g.add(g.multiply(g.scale(gamma, h), once[i]), g.multiply(g.scale(1 - gamma, h), twice[i])));
        };
    }

    private Expr[] solve(Expr[] b) {
        Expr[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            for (int k = 0; k < i; k++) {
                x[i] = g.subtract(x[i], g.multiply(lu[i][k], x[k]));
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            for (int k = i + 1; k < x.length; k++) {
                x[i] = g.subtract(x[i], g.multiply(lu[i][k], x[k]));
            }
            x[i] = g.multiply(x[i], lu[i][i]);
        }
        return x;
    }
}
