package auricle.cell.expr;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Evaluates expressions one node at a time, in plain scalar arithmetic. */
public final class Evaluator {
    private final Expr[] nodes;
    private final int[][] args;
    private final int[] results;

    public Evaluator(List<Expr> roots) {
        nodes = Expr.postOrder(roots).toArray(Expr[]::new);
        args = new int[nodes.length][4];
        Map<Expr, Integer> positions = new HashMap<>();
        for (int i = 0; i < nodes.length; i++) {
            positions.put(nodes[i], i);
            for (int k = 0; k < nodes[i].args().size(); k++) {
                args[i][k] = requireNonNull(positions.get(nodes[i].arg(k)));
            }
        }
        results = roots.stream()
                .mapToInt(root -> requireNonNull(positions.get(root)))
                .toArray();
    }

    public static double value(Expr root, ToDoubleFunction<Expr> leaves) {
        var evaluator = new Evaluator(List.of(root));
        double[] values = new double[evaluator.size()];
        evaluator.evaluate(leaves, values);
        return values[evaluator.result(0)];
    }

    /** Computes the value of every node. */
    public void evaluate(ToDoubleFunction<Expr> leaves, double[] values) {
        for (int i = 0; i < nodes.length; i++) {
            Expr node = nodes[i];
            values[i] =
                    node.args().isEmpty() && !node.isConstant() ? leaves.applyAsDouble(node) : compute(i, values, 0);
        }
    }

    public int size() {
        return nodes.length;
    }

    /** Nodes are numbered so that each comes after its arguments. */
    public Expr node(int position) {
        return nodes[position];
    }

    /** Returns the position of a root among the values. */
    public int result(int root) {
        return results[root];
    }

    /**
     * Computes a constant or an operation. The values of earlier nodes must be in the array, starting at the offset.
     */
    public double compute(int position, double[] values, int offset) {
        Expr node = nodes[position];
        if (node.isConstant()) {
            return node.value();
        }
        int[] a = args[position];
        return node.op()
                .apply(values[offset + a[0]], values[offset + a[1]], values[offset + a[2]], values[offset + a[3]]);
    }
}
