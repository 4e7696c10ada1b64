package auricle.cell.expr;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Symbolic differentiation in forward mode. A select is differentiated branch by branch, so a jump adds no delta. */
public final class Derivative {
    private Derivative() {}

    /** The partial derivative of f by x, which may be any node. */
    public static Expr of(ExprGraph graph, Expr f, Expr x) {
        return directional(graph, f, Map.of(x, graph.constant(1)));
    }

    /**
     * The directional derivative of f: its rate when the given nodes change at the given rates and other leaves are
     * fixed.
     */
    public static Expr directional(ExprGraph graph, Expr f, Map<Expr, Expr> given) {
        Map<Expr, Expr> rates = new HashMap<>(given);
        for (Expr node : Expr.postOrder(List.of(f))) {
            if (!rates.containsKey(node)) {
                List<Expr> argRates = node.args().stream()
                        .map(arg -> requireNonNull(rates.get(arg)))
                        .toList();
                rates.put(node, rate(graph, node, argRates));
            }
        }
        return requireNonNull(rates.get(f));
    }

    private static Expr rate(ExprGraph g, Expr f, List<Expr> d) {
        return switch (f.op()) {
            case CONSTANT, VOLTAGE, PARAMETER, ROW, TIME, STEPS, INPUT, FLOOR -> g.constant(0);
            case LOOKUP -> throw new IllegalArgumentException("a lookup has no derivative");
            case ADD, SUBTRACT -> g.apply(f.op(), d);
            case MULTIPLY -> g.add(g.multiply(d.get(0), f.arg(1)), g.multiply(f.arg(0), d.get(1)));
            case DIVIDE -> g.divide(g.subtract(d.get(0), g.multiply(f, d.get(1))), f.arg(1));
            case MULTIPLY_ADD, EXPM1, POWER -> throw new IllegalArgumentException(f.op() + " is not differentiated");
            case ABS -> g.select(Op.IF_LESS, f.arg(0), g.constant(0), g.scale(-1, d.get(0)), d.get(0));
            case SQRT -> g.divide(g.scale(0.5, d.get(0)), f);
            case EXP -> g.multiply(f, d.get(0));
            case LOG -> g.divide(d.get(0), f.arg(0));
            case SIN -> g.multiply(g.apply(Op.COS, f.args()), d.get(0));
            case COS -> g.multiply(g.apply(Op.SIN, f.args()), g.scale(-1, d.get(0)));
            case ATAN -> g.divide(d.get(0), g.add(g.constant(1), g.multiply(f.arg(0), f.arg(0))));
            case IF_LESS, IF_AT_MOST, IF_EQUAL -> g.select(f.op(), f.arg(0), f.arg(1), d.get(2), d.get(3));
        };
    }
}
