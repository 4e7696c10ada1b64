package auricle.cell.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An immutable node of an expression graph. Within one {@link ExprGraph}, equal expressions are the same object. */
public final class Expr {
    private final Op op;
    private final List<Expr> args;
    private final double value;
    private final boolean invariant;

    public Expr(Op op, List<Expr> args, double value) {
        this.op = op;
        this.args = args;
        this.value = value;
        this.invariant = args.isEmpty()
                ? op == Op.CONSTANT || op == Op.PARAMETER
                : args.stream().allMatch(Expr::isInvariant);
    }

    /** Lists each node under the roots once, in topological order. Compiler passes loop over this and never recurse. */
    public static List<Expr> postOrder(List<Expr> roots) {
        return postOrder(roots, new HashSet<>());
    }

    /** Lists only the nodes that are not yet visited, and marks them as visited. */
    public static List<Expr> postOrder(List<Expr> roots, Set<Expr> visited) {
        List<Expr> order = new ArrayList<>();
        Deque<Expr> stack = new ArrayDeque<>(roots);
        while (!stack.isEmpty()) {
            Expr top = stack.getFirst();
            for (Expr arg : top.args.reversed()) {
                if (!visited.contains(arg)) {
                    stack.push(arg);
                }
            }
            if (top.equals(stack.getFirst()) && visited.add(stack.pop())) {
                order.add(top);
            }
        }
        return order;
    }

    public Op op() {
        return op;
    }

    public List<Expr> args() {
        return args;
    }

    public Expr arg(int position) {
        return args.get(position);
    }

    /** Returns the value of a constant. */
    public double value() {
        return value;
    }

    /** Returns the index of a parameter, a row or a lookup table. */
    public int index() {
        return (int) value;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    /** Tells whether the node depends on constants and parameters alone, and so is the same at every step. */
    public boolean isInvariant() {
        return invariant;
    }

    public boolean is(double constant) {
        return isConstant() && value == constant;
    }

    public boolean dependsOn(Expr other) {
        return postOrder(List.of(this)).contains(other);
    }
}
