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

    private record Root(Expr x, double at) {}

    private final ExprGraph graph;
    private final ToDoubleFunction<Expr> probe;
    private final Map<List<Expr>, Optional<Expr>> quotients = new HashMap<>();

    private RemovableSingularities(ExprGraph graph, ToDoubleFunction<Expr> probe) {
        this.graph = graph;
        this.probe = probe;
    }

    /** The probe gives each leaf a likely value at which nothing vanishes by accident. */
    public static List<Expr> guard(ExprGraph graph, List<Expr> roots, ToDoubleFunction<Expr> probe) {
        return graph.rewrite(roots, new RemovableSingularities(graph, probe)::guardProduct);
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
        if (!Double.isFinite(root.at()) || !n.dependsOn(root.x()) || !vanishes(n, root)) {
            return Optional.empty();
        }
        Expr n1 = Derivative.of(graph, n, root.x());
        Expr d1 = Derivative.of(graph, d, root.x());
        Expr n2 = at(Derivative.of(graph, n1, root.x()), root);
        Expr d2 = at(Derivative.of(graph, d1, root.x()), root);
        Expr q0 = graph.divide(at(n1, root), at(d1, root));
        Expr q1 = graph.divide(graph.subtract(n2, graph.multiply(q0, d2)), graph.scale(2, at(d1, root)));
        Expr offset = graph.subtract(root.x(), graph.constant(root.at()));
        Expr series = graph.add(q0, graph.multiply(q1, offset));
        Expr window = graph.constant(window(root, at(d1, root).value(), d2.value()));
        return Optional.of(graph.select(Op.IF_LESS, graph.abs(offset), window, series, graph.divide(n, d)));
    }

    /** The window narrows with the scale on which x or the denominator varies, since x may be a small concentration. */
    private static double window(Root root, double slope, double curvature) {
        double scale = curvature != 0 ? Math.abs(slope / curvature) : root.x().op() == Op.VOLTAGE ? 1 : 1e-3;
        return WINDOW * Math.min(scale, 1);
    }

    private boolean vanishes(Expr n, Root root) {
        double value = Evaluator.value(at(n, root), probe);
        double slope = Evaluator.value(at(Derivative.of(graph, n, root.x()), root), probe);
        return Double.isFinite(slope) && Math.abs(value) <= ROOT_TOLERANCE * Math.abs(slope);
    }

    private Expr at(Expr f, Root root) {
        return graph.substitute(f, root.x(), graph.constant(root.at()));
    }

    /** Solves d = 0 by inverting one operation after another, down to a node that has no single varying argument. */
    private static Root root(Expr d) {
        Expr x = d;
        double at = 0;
        while (true) {
            if (x.op() == Op.EXP || x.op() == Op.LOG) {
                at = x.op() == Op.EXP ? Math.log(at) : Math.exp(at);
                x = x.arg(0);
            } else if (x.args().size() == 2
                    && (x.arg(0).isConstant() || x.arg(1).isConstant())) {
                int varying = x.arg(0).isConstant() ? 1 : 0;
                double c = x.arg(1 - varying).value();
                // ExprGraph leaves a constant on the right only in a sum.
                at = switch (x.op()) {
                    case ADD -> at - c;
                    case SUBTRACT -> c - at;
                    case MULTIPLY -> at / c;
                    default -> c / at;
                };
                x = x.arg(varying);
            } else {
                return new Root(x, x.isConstant() ? Double.NaN : at);
            }
        }
    }
}
