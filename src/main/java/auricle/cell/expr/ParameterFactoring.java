package auricle.cell.expr;

import java.util.List;

/**
 * Reassociates products so that their parameters stand outside: (g a) / b becomes g (a / b). What remains is then free
 * of the conductance g, and a lookup table can hold it whole.
 */
public final class ParameterFactoring {
    private record Product(Expr coefficient, Expr remainder) {}

    private ParameterFactoring() {}

    public static List<Expr> apply(ExprGraph graph, List<Expr> roots) {
        return graph.rewrite(roots, node -> factor(graph, node));
    }

    private static Expr factor(ExprGraph graph, Expr node) {
        if (node.isInvariant() || (node.op() != Op.MULTIPLY && node.op() != Op.DIVIDE)) {
            return node;
        }
        Product a = split(graph, node.arg(0));
        Product b = split(graph, node.arg(1));
        if (b.coefficient().is(1) && (a.coefficient().is(1) || a.remainder().is(1))) {
            return node;
        }
        return graph.multiply(
                graph.apply(node.op(), List.of(a.coefficient(), b.coefficient())),
                graph.apply(node.op(), List.of(a.remainder(), b.remainder())));
    }

    /** Splits a node that is already factored. Constants stay in the remainder, where they need no row. */
    private static Product split(ExprGraph graph, Expr node) {
        Expr one = graph.constant(1);
        if (isCoefficient(node)) {
            return new Product(node, one);
        }
        if ((node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE) && isCoefficient(node.arg(0))) {
            return new Product(node.arg(0), graph.apply(node.op(), List.of(one, node.arg(1))));
        }
        return new Product(one, node);
    }

    private static boolean isCoefficient(Expr node) {
        return node.isInvariant() && !node.isConstant();
    }
}
