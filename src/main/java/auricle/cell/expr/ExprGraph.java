package auricle.cell.expr;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Builds expressions with hash consing, which eliminates common subexpressions. It folds constants, and keeps a
 * constant factor on the left.
 */
public final class ExprGraph {
    private static final int MAX_MULTIPLIED_POWER = 64;

    private record Key(Op op, List<Expr> args, double value) {}

    private final Map<Key, Expr> nodes = new HashMap<>();

    public int size() {
        return nodes.size();
    }

    public Expr constant(double value) {
        return intern(Op.CONSTANT, List.of(), value == 0 ? 0 : value);
    }

    public Expr voltage() {
        return intern(Op.VOLTAGE, List.of(), 0);
    }

    public Expr parameter(int index) {
        return intern(Op.PARAMETER, List.of(), index);
    }

    public Expr row(int index) {
        return intern(Op.ROW, List.of(), index);
    }

    public Expr steps() {
        return intern(Op.STEPS, List.of(), 0);
    }

    public Expr input(int index) {
        return intern(Op.INPUT, List.of(), index);
    }

    public Expr time() {
        return intern(Op.TIME, List.of(), 0);
    }

    public Expr add(Expr a, Expr b) {
        if (a.is(0)) {
            return b;
        }
        return b.is(0) ? a : fold(Op.ADD, a, b);
    }

    public Expr subtract(Expr a, Expr b) {
        if (b.isConstant()) {
            return add(a, constant(-b.value()));
        }
        return a.is(0) ? scale(-1, b) : fold(Op.SUBTRACT, a, b);
    }

    public Expr multiply(Expr a, Expr b) {
        if (a.isConstant()) {
            return scale(a.value(), b);
        }
        return b.isConstant() ? scale(b.value(), a) : fold(Op.MULTIPLY, a, b);
    }

    public Expr scale(double factor, Expr a) {
        if (factor == 0 || factor == 1) {
            return factor == 0 ? constant(0) : a;
        }
        if ((a.op() == Op.MULTIPLY || a.op() == Op.DIVIDE) && a.arg(0).isConstant()) {
            return apply(a.op(), List.of(constant(factor * a.arg(0).value()), a.arg(1)));
        }
        return fold(Op.MULTIPLY, constant(factor), a);
    }

    public Expr divide(Expr a, Expr b) {
        if (b.isConstant() && !a.isConstant()) {
            return scale(1 / b.value(), a);
        }
        return a.is(0) && !b.is(0) ? a : fold(Op.DIVIDE, a, b);
    }

    public Expr abs(Expr a) {
        return fold(Op.ABS, a);
    }

    Expr sqrt(Expr a) {
        return fold(Op.SQRT, a);
    }

    public Expr exp(Expr a) {
        return fold(Op.EXP, a);
    }

    public Expr log(Expr a) {
        return fold(Op.LOG, a);
    }

    public Expr tanh(Expr a) {
        return subtract(constant(1), divide(constant(2), add(exp(scale(2, a)), constant(1))));
    }

    /** Whole and half powers become products. Any other needs a base that is not negative. */
    public Expr power(Expr base, Expr exponent) {
        if (Expr.postOrder(List.of(exponent)).stream().anyMatch(node -> node.op() == Op.PARAMETER)) {
            return fold(Op.POWER, base, exponent);
        }
        double n = exponent.value();
        if (!exponent.isConstant() || Math.abs(n) > MAX_MULTIPLIED_POWER || Math.rint(2 * n) != 2 * n) {
            return exp(multiply(exponent, log(base)));
        }
        if (n < 0) {
            return divide(constant(1), power(base, constant(-n)));
        }
        Expr product = Math.rint(n) == n ? constant(1) : sqrt(base);
        Expr square = base;
        for (int bits = (int) n; bits > 0; bits >>= 1) {
            product = (bits & 1) == 1 ? multiply(product, square) : product;
            square = multiply(square, square);
        }
        return product;
    }

    /** Expands a power whose exponent is known only at run time. A negative base needs a whole exponent. */
    public Expr generalPower(Expr base, Expr exponent) {
        Expr zero = constant(0);
        Expr one = constant(1);
        Expr magnitude = exp(multiply(exponent, log(abs(base))));
        Expr parity = subtract(exponent, scale(2, fold(Op.FLOOR, scale(0.5, exponent))));
        Expr sign = select(
                Op.IF_EQUAL, parity, zero, one, select(Op.IF_EQUAL, parity, one, constant(-1), constant(Double.NaN)));
        Expr ofZero = select(Op.IF_LESS, zero, exponent, zero, when(exponent, constant(Double.POSITIVE_INFINITY), one));
        return select(Op.IF_EQUAL, base, zero, ofZero, multiply(select(Op.IF_LESS, base, zero, sign, one), magnitude));
    }

    /** Builds a select, which compares a with b by one of the comparisons of {@link Op}. */
    public Expr select(Op comparison, Expr a, Expr b, Expr then, Expr otherwise) {
        if (a.isConstant() && b.isConstant()) {
            return comparison.apply(a.value(), b.value(), 1, 0) == 1 ? then : otherwise;
        }
        return then.equals(otherwise) ? then : fold(comparison, a, b, then, otherwise);
    }

    /** Builds a select on a condition, which is true unless it is 0. */
    public Expr when(Expr condition, Expr then, Expr otherwise) {
        if (condition.op().isSelect()
                && condition.arg(2).is(1)
                && condition.arg(3).is(0)) {
            return select(condition.op(), condition.arg(0), condition.arg(1), then, otherwise);
        }
        return select(Op.IF_EQUAL, condition, constant(0), otherwise, then);
    }

    public Expr apply(Op op, List<Expr> args) {
        return switch (op) {
            case ADD -> add(args.get(0), args.get(1));
            case SUBTRACT -> subtract(args.get(0), args.get(1));
            case MULTIPLY -> multiply(args.get(0), args.get(1));
            case DIVIDE -> divide(args.get(0), args.get(1));
            case MULTIPLY_ADD -> add(multiply(args.get(0), args.get(1)), args.get(2));
            case ABS, SQRT, EXP, EXPM1, LOG, SIN, COS, ATAN, FLOOR -> fold(op, args.get(0));
            case LOOKUP -> throw new IllegalArgumentException("a lookup belongs to its kernel");
            case POWER -> power(args.get(0), args.get(1));
            case IF_LESS, IF_AT_MOST, IF_EQUAL -> select(op, args.get(0), args.get(1), args.get(2), args.get(3));
            case CONSTANT, VOLTAGE, PARAMETER, ROW, TIME, STEPS, INPUT ->
                throw new IllegalArgumentException(op + " is a leaf");
        };
    }

    /**
     * Rebuilds the roots in this graph from the leaves up; they may come from another graph. The rule receives each
     * rebuilt node and returns its replacement.
     */
    public List<Expr> rewrite(List<Expr> roots, UnaryOperator<Expr> rule) {
        Map<Expr, Expr> rewritten = new HashMap<>();
        UnaryOperator<Expr> lookUp = old -> requireNonNull(rewritten.get(old));
        for (Expr node : Expr.postOrder(roots)) {
            Expr rebuilt = node.args().isEmpty()
                    ? intern(node.op(), List.of(), node.value())
                    : apply(node.op(), node.args().stream().map(lookUp).toList());
            rewritten.put(node, rule.apply(rebuilt));
        }
        return roots.stream().map(lookUp).toList();
    }

    public Expr substitute(Expr root, Expr old, Expr replacement) {
        return rewrite(List.of(root), node -> node.equals(old) ? replacement : node)
                .getFirst();
    }

    private Expr fold(Op op, Expr... args) {
        double[] values = new double[4];
        for (int i = 0; i < args.length; i++) {
            if (!args[i].isConstant()) {
                return intern(op, List.of(args), 0);
            }
            values[i] = args[i].value();
        }
        return constant(op.apply(values[0], values[1], values[2], values[3]));
    }

    private Expr intern(Op op, List<Expr> args, double value) {
        return nodes.computeIfAbsent(new Key(op, args, value), _ -> new Expr(op, args, value));
    }
}
