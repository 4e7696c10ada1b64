package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Contracts a product that is used once, and the sum that uses it, into a fused multiply-add (FMA). */
final class FmaContraction {
    private final Map<Expr, Integer> useCounts = new HashMap<>();
    private final Map<Expr, Expr> rewritten = new HashMap<>();

    private FmaContraction() {}

    /** The precomputed nodes stay as they are. */
    static Map<Address, Expr> of(Map<Address, Expr> results, Set<Expr> precomputed) {
        var contraction = new FmaContraction();
        List<Expr> nodes = Expr.postOrder(List.copyOf(results.values()), new HashSet<>(precomputed));
        Stream.of(
                        results.values().stream(),
                        precomputed.stream(),
                        nodes.stream().flatMap(node -> node.args().stream()))
                .flatMap(reads -> reads)
                .forEach(node -> contraction.useCounts.merge(node, 1, Integer::sum));
        nodes.stream()
                .filter(node -> !node.args().isEmpty())
                .forEach(node -> contraction.rewritten.put(node, contraction.contract(node)));
        Map<Address, Expr> contracted = new LinkedHashMap<>(results);
        contracted.replaceAll((_, node) -> contraction.rewritten.getOrDefault(node, node));
        return contracted;
    }

    private Expr contract(Expr node) {
        List<Expr> args = rewrittenOf(node.args());
        for (int side = 0; side < 2 && node.op() == Op.ADD; side++) {
            if (isSingleUseProduct(node.arg(side))) {
                return multiplyAdd(args.get(side).arg(0), args.get(side).arg(1), args.get(1 - side));
            }
        }
        if (node.op() == Op.SUBTRACT
                && isSingleUseProduct(node.arg(1))
                && node.arg(1).arg(0).isConstant()) {
            Expr negated = new Expr(Op.CONSTANT, List.of(), -node.arg(1).arg(0).value());
            return multiplyAdd(negated, args.get(1).arg(1), args.get(0));
        }
        return new Expr(node.op(), args, node.value());
    }

    private boolean isSingleUseProduct(Expr node) {
        return node.op() == Op.MULTIPLY && useCounts.getOrDefault(node, 0) == 1;
    }

    private List<Expr> rewrittenOf(List<Expr> nodes) {
        return nodes.stream().map(node -> rewritten.getOrDefault(node, node)).toList();
    }

    private static Expr multiplyAdd(Expr a, Expr b, Expr c) {
        return new Expr(Op.MULTIPLY_ADD, List.of(a, b, c), 0);
    }
}
