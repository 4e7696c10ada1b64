package auricle.cell.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Guards removable singularities, such as that of x / (exp(x) - 1).
 *
 * <p>Where a factor n of a numerator and a factor d of its denominator both vanish at x = x0, n / d is replaced near x0
 * by its Taylor series q0 + q1 (x - x0). By L'Hopital's rule q0 = n' / d', and q1 = (n'' - q0 d'') / (2 d').
 */
public final class RemovableSingularities {
    /** This half-width balances truncation error inside against cancellation outside: both are near 1e-9 for mV. */
    private static final double WINDOW = 1e-5;

    /** Two roots this close are the same but for rounding. */
    private static final double ROOT_TOLERANCE = 1e-10;

    /** A product with more operations is searched only in its parts. */
    private static final int MAX_PRODUCT = 64;

    private record Factor(Expr expr, boolean inDenominator) {}

    private record Root(Expr x, Expr at) {}

    private final ExprGraph graph;
    private final List<ToDoubleFunction<Expr>> probes;
    private final Map<List<Expr>, Optional<Expr>> quotients = new HashMap<>();

    private RemovableSingularities(ExprGraph graph, List<ToDoubleFunction<Expr>> probes) {
        this.graph = graph;
        this.probes = probes;
    }

    /**
     * Each probe gives the leaves likely values at which nothing vanishes by accident. There is one for each set of
     * values of the parameters that the roots still hold, and a singularity that is removable for any is guarded.
     */
    public static List<Expr> guard(ExprGraph graph, List<Expr> roots, List<ToDoubleFunction<Expr>> probes) {
        return graph.rewrite(roots, new RemovableSingularities(graph, probes)::guardProduct);
    }

    private Expr guardProduct(Expr product) {
        List<Factor> factors = factors(product);
        boolean changed = false;
        for (Factor denominator : factors.stream().filter(Factor::inDenominator).toList()) {
            for (int i = 0; i < factors.size(); i++) {
                Optional<Expr> guarded = factors.get(i).inDenominator()
                        ? Optional.empty()
                        : quotients.computeIfAbsent(
                                List.of(factors.get(i).expr(), denominator.expr()),
                                pair -> guardQuotient(pair.get(0), pair.get(1)));
                if (guarded.isPresent()) {
                    factors.set(i, new Factor(guarded.get(), false));
                    factors.remove(denominator);
                    changed = true;
                    break;
                }
            }
        }
        return changed ? graph.divide(multiply(factors, false), multiply(factors, true)) : product;
    }

    private Expr multiply(List<Factor> factors, boolean inDenominator) {
        return factors.stream()
                .filter(factor -> factor.inDenominator() == inDenominator)
                .map(Factor::expr)
                .reduce(graph.constant(1), graph::multiply);
    }

    private static List<Factor> factors(Expr product) {
        List<Factor> factors = new ArrayList<>();
        Deque<Factor> pending = new ArrayDeque<>(List.of(new Factor(product, false)));
        for (int operations = 0; !pending.isEmpty(); ) {
            Factor factor = pending.removeFirst();
            Expr expr = factor.expr();
            if ((expr.op() == Op.MULTIPLY || expr.op() == Op.DIVIDE) && operations++ < MAX_PRODUCT) {
                pending.add(new Factor(expr.arg(0), factor.inDenominator()));
                pending.add(new Factor(expr.arg(1), factor.inDenominator() ^ (expr.op() == Op.DIVIDE)));
            } else {
                factors.add(factor);
            }
        }
        return factors;
    }

    private Optional<Expr> guardQuotient(Expr n, Expr d) {
        Root root = root(d);
        if ((root.at().isConstant() && !Double.isFinite(root.at().value())) || !n.dependsOn(root.x())) {
            return Optional.empty();
        }
        Expr n1 = Derivative.of(graph, n, root.x());
        Expr residual = graph.abs(at(n, root));
        Expr tolerance = graph.scale(ROOT_TOLERANCE, graph.abs(at(n1, root)));
        if (!vanishesAtAnyProbe(root, residual, tolerance)) {
            return Optional.empty();
        }
        Expr d1 = Derivative.of(graph, d, root.x());
        Expr n2 = at(Derivative.of(graph, n1, root.x()), root);
        Expr d2 = at(Derivative.of(graph, d1, root.x()), root);
        Expr q0 = graph.divide(at(n1, root), at(d1, root));
        Expr q1 = graph.divide(graph.subtract(n2, graph.multiply(q0, d2)), graph.scale(2, at(d1, root)));
        Expr offset = graph.subtract(root.x(), root.at());
        Expr series = graph.add(q0, graph.multiply(q1, offset));
        Expr window = window(root, at(d1, root), d2);
        if (Expr.postOrder(List.of(residual)).stream().anyMatch(node -> node.op() == Op.PARAMETER)) {
            // Other parameter values may leave a true pole, which gets no window.
            window = graph.select(Op.IF_AT_MOST, residual, tolerance, window, graph.constant(0));
        }
        return Optional.of(graph.select(Op.IF_LESS, graph.abs(offset), window, series, graph.divide(n, d)));
    }

    /** The window narrows with the scale on which x or the denominator varies, since x may be a small concentration. */
    private Expr window(Root root, Expr slope, Expr curvature) {
        Expr one = graph.constant(1);
        Expr ifLinear = root.x().op() == Op.VOLTAGE ? one : graph.constant(1e-3);
        Expr scale = graph.when(curvature, graph.abs(graph.divide(slope, curvature)), ifLinear);
        return graph.scale(WINDOW, graph.select(Op.IF_LESS, one, scale, one, scale));
    }

    private boolean vanishesAtAnyProbe(Root root, Expr residual, Expr tolerance) {
        var evaluator = new Evaluator(List.of(root.at(), residual, tolerance));
        double[] values = new double[evaluator.size()];
        for (ToDoubleFunction<Expr> probe : probes) {
            evaluator.evaluate(probe, values);
            double limit = values[evaluator.result(2)];
            if (Double.isFinite(values[evaluator.result(0)])
                    && Double.isFinite(limit)
                    && values[evaluator.result(1)] <= limit) {
                return true;
            }
        }
        return false;
    }

    private Expr at(Expr f, Root root) {
        return graph.substitute(f, root.x(), root.at());
    }

    /** Solves d = 0 by inverting one operation after another, down to a node that has no single varying argument. */
    private Root root(Expr d) {
        if (d.isInvariant()) {
            return new Root(d, graph.constant(Double.NaN));
        }
        Expr x = d;
        Expr at = graph.constant(0);
        while (true) {
            if (x.op() == Op.EXP || x.op() == Op.LOG) {
                at = x.op() == Op.EXP ? graph.log(at) : graph.exp(at);
                x = x.arg(0);
            } else if (x.args().size() == 2
                    && (x.arg(0).isInvariant() || x.arg(1).isInvariant())) {
                boolean onLeft = x.arg(1).isInvariant();
                Expr c = x.arg(onLeft ? 1 : 0);
                at = switch (x.op()) {
                    case ADD -> graph.subtract(at, c);
                    case SUBTRACT -> onLeft ? graph.add(at, c) : graph.subtract(c, at);
                    case MULTIPLY -> graph.divide(at, c);
                    default -> onLeft ? graph.multiply(at, c) : graph.divide(c, at);
                };
                x = x.arg(onLeft ? 0 : 1);
            } else {
                return new Root(x, at);
            }
        }
    }
}
