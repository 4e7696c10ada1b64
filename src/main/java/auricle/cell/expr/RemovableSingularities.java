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
 * <p>Where a product has a factor n above the line and a factor d below it that both vanish at x = x0, n / d gives way
 * near x0 to its series q0 + q1 (x - x0), with q0 = n' / d' and q1 = (n'' - q0 d'') / (2 d').
 */
public final class RemovableSingularities {
    /** Balances the series' error inside against cancellation outside: both are near 1e-9 for voltages in mV. */
    private static final double WINDOW = 1e-5;

    /** How far apart two zeros may lie and still be one, but for rounding. */
    private static final double SAME_ZERO = 1e-10;

    /** A product with more operations is searched only in its parts. */
    private static final int MAX_PRODUCT = 64;

    private record Factor(Expr expr, boolean below) {}

    private record Zero(Expr x, double at) {}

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
        for (Factor below : factors.stream().filter(Factor::below).toList()) {
            for (int i = 0; i < factors.size(); i++) {
                Optional<Expr> guarded = factors.get(i).below()
                        ? Optional.empty()
                        : quotients.computeIfAbsent(
                                List.of(factors.get(i).expr(), below.expr()),
                                pair -> guardQuotient(pair.get(0), pair.get(1)));
                if (guarded.isPresent()) {
                    factors.set(i, new Factor(guarded.get(), false));
                    factors.remove(below);
                    changed = true;
                    break;
                }
            }
        }
        return changed ? graph.divide(multiply(factors, false), multiply(factors, true)) : product;
    }

    private Expr multiply(List<Factor> factors, boolean below) {
        return factors.stream()
                .filter(factor -> factor.below() == below)
                .map(Factor::expr)
                .reduce(graph.constant(1), graph::multiply);
    }

    private static List<Factor> factors(Expr product) {
        List<Factor> factors = new ArrayList<>();
        Deque<Factor> open = new ArrayDeque<>(List.of(new Factor(product, false)));
        for (int operations = 0; !open.isEmpty(); ) {
            Factor factor = open.removeFirst();
            Expr expr = factor.expr();
            if ((expr.op() == Op.MULTIPLY || expr.op() == Op.DIVIDE) && operations++ < MAX_PRODUCT) {
                open.add(new Factor(expr.arg(0), factor.below()));
                open.add(new Factor(expr.arg(1), factor.below() ^ (expr.op() == Op.DIVIDE)));
            } else {
                factors.add(factor);
            }
        }
        return factors;
    }

    private Optional<Expr> guardQuotient(Expr n, Expr d) {
        Zero zero = zero(d);
        if (!Double.isFinite(zero.at()) || !n.dependsOn(zero.x()) || !vanishes(n, zero)) {
            return Optional.empty();
        }
        Expr n1 = Derivative.of(graph, n, zero.x());
        Expr d1 = Derivative.of(graph, d, zero.x());
        Expr n2 = at(Derivative.of(graph, n1, zero.x()), zero);
        Expr d2 = at(Derivative.of(graph, d1, zero.x()), zero);
        Expr q0 = graph.divide(at(n1, zero), at(d1, zero));
        Expr q1 = graph.divide(graph.subtract(n2, graph.multiply(q0, d2)), graph.scale(2, at(d1, zero)));
        Expr offset = graph.subtract(zero.x(), graph.constant(zero.at()));
        Expr series = graph.add(q0, graph.multiply(q1, offset));
        Expr window = graph.constant(window(zero, at(d1, zero).value(), d2.value()));
        return Optional.of(graph.choose(Op.IF_LESS, graph.abs(offset), window, series, graph.divide(n, d)));
    }

    /** Narrows with the scale on which x or the denominator varies, since x may be a small concentration. */
    private static double window(Zero zero, double slope, double curvature) {
        double scale = curvature != 0 ? Math.abs(slope / curvature) : zero.x().op() == Op.VOLTAGE ? 1 : 1e-3;
        return WINDOW * Math.min(scale, 1);
    }

    private boolean vanishes(Expr n, Zero zero) {
        double value = Evaluator.value(at(n, zero), probe);
        double slope = Evaluator.value(at(Derivative.of(graph, n, zero.x()), zero), probe);
        return Double.isFinite(slope) && Math.abs(value) <= SAME_ZERO * Math.abs(slope);
    }

    private Expr at(Expr f, Zero zero) {
        return graph.substitute(f, zero.x(), graph.constant(zero.at()));
    }

    /** Solves d = 0 by undoing one operation after another, down to a node that has no single varying argument. */
    private static Zero zero(Expr d) {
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
                // Graph leaves a constant on the right of a sum only.
                at = switch (x.op()) {
                    case ADD -> at - c;
                    case SUBTRACT -> c - at;
                    case MULTIPLY -> at / c;
                    default -> c / at;
                };
                x = x.arg(varying);
            } else {
                return new Zero(x, x.isConstant() ? Double.NaN : at);
            }
        }
    }
}
