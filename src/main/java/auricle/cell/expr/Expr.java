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

    public Expr(Op op, List<Expr> args, double value) {
        this.op = op;
        this.args = args;
        this.value = value;
    }

    /** Every node under the roots once, each after its arguments. Passes loop over this, and so never recurse. */
    public static List<Expr> inOrder(List<Expr> roots) {
        return inOrder(roots, new HashSet<>());
    }

    /** The same without the nodes already seen, to which it adds those that it returns. */
    public static List<Expr> inOrder(List<Expr> roots, Set<Expr> seen) {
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

    public Op op() {
        return op;
    }

    public List<Expr> args() {
        return args;
    }

    public Expr arg(int position) {
        return args.get(position);
    }

    /** Of a constant. */
    public double value() {
        return value;
    }

    /** Of a parameter or a row. */
    public int index() {
        return (int) value;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    public boolean is(double constant) {
        return isConstant() && value == constant;
    }

    public boolean dependsOn(Expr other) {
        return inOrder(List.of(this)).contains(other);
    }
}
