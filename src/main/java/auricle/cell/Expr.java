package auricle.cell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An immutable node of an expression graph. Within one {@link Graph}, equal expressions are the same object. */
final class Expr {
    private final Op op;
    private final List<Expr> args;
    private final double value;

    Expr(Op op, List<Expr> args, double value) {
        this.op = op;
        this.args = args;
        this.value = value;
    }

    /** Every node under the roots once, each after its arguments. Passes loop over this, and so never recurse. */
    static List<Expr> inOrder(List<Expr> roots) {
        return inOrder(roots, new HashSet<>());
    }

    /** The same without the nodes already seen, to which it adds those that it returns. */
    static List<Expr> inOrder(List<Expr> roots, Set<Expr> seen) {
        List<Expr> order = new ArrayList<>();
        Deque<Expr> stack = new ArrayDeque<>(roots);
        while (!stack.isEmpty()) {
            Expr top = stack.getFirst();
            for (Expr arg : top.args.reversed()) {
                if (!seen.contains(arg)) {
                    stack.push(arg);
                }
            }
            if (top.equals(stack.getFirst()) && seen.add(stack.pop())) {
                order.add(top);
            }
        }
        return order;
    }

    Op op() {
        return op;
    }

    List<Expr> args() {
        return args;
    }

    Expr arg(int position) {
        return args.get(position);
    }

    /** Of a constant. */
    double value() {
        return value;
    }

    /** Of a parameter or a row. */
    int index() {
        return (int) value;
    }

    boolean isConstant() {
        return op == Op.CONSTANT;
    }

    boolean is(double constant) {
        return isConstant() && value == constant;
    }

    boolean dependsOn(Expr other) {
        return inOrder(List.of(this)).contains(other);
    }
}
