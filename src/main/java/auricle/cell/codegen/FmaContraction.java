package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.ode.OdeStep;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Merges a product that has one reader into the sum that reads it. */
public final class FmaContraction {
    private final Map<Expr, Integer> readers = new HashMap<>();
    private final Map<Expr, Expr> made = new HashMap<>();

    private FmaContraction() {}

    /** The given nodes stay as they are. */
    static OdeStep of(OdeStep step, List<Expr> given) {
        var fusion = new FmaContraction();
        List<Expr> nodes = Expr.inOrder(step.results(), new HashSet<>(given));
        Stream.of(step.results().stream(), given.stream(), nodes.stream().flatMap(node -> node.args().stream()))
                .flatMap(reads -> reads)
                .forEach(node -> fusion.readers.merge(node, 1, Integer::sum));
        nodes.stream().filter(node -> !node.args().isEmpty()).forEach(node -> fusion.made.put(node, fusion.fuse(node)));
        return OdeStep.of(fusion.remade(step.results()));
    }

    private Expr fuse(Expr node) {
        List<Expr> args = remade(node.args());
        for (int side = 0; side < 2 && node.op() == Op.ADD; side++) {
            if (isLoneProduct(node.arg(side))) {
                return multiplyAdd(args.get(side).arg(0), args.get(side).arg(1), args.get(1 - side));
            }
        }
        if (node.op() == Op.SUBTRACT
                && isLoneProduct(node.arg(1))
                && node.arg(1).arg(0).isConstant()) {
            Expr negated = new Expr(Op.CONSTANT, List.of(), -node.arg(1).arg(0).value());
            return multiplyAdd(negated, args.get(1).arg(1), args.get(0));
        }
        return new Expr(node.op(), args, node.value());
    }

    private boolean isLoneProduct(Expr node) {
        return node.op() == Op.MULTIPLY && readers.getOrDefault(node, 0) == 1;
    }

    private List<Expr> remade(List<Expr> nodes) {
        return nodes.stream().map(node -> made.getOrDefault(node, node)).toList();
    }

    private static Expr multiplyAdd(Expr a, Expr b, Expr c) {
        return new Expr(Op.MULTIPLY_ADD, List.of(a, b, c), 0);
    }
}
