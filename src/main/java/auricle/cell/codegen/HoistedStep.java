package auricle.cell.codegen;

import static java.util.Objects.requireNonNull;

import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.DerivedStep;
import auricle.cell.ode.OdeScheme;
import auricle.cell.ode.OdeStep;
import auricle.cell.ode.StepForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A step after loop-invariant code motion: each maximal subexpression of row parameters is precomputed for each cell.
 *
 * @param derived the step before
 * @param step has no parameters, but one more row for each invariant, which it leaves unchanged
 * @param invariants the values of those last rows, as expressions in the parameters
 */
record HoistedStep(DerivedStep derived, OdeStep step, List<Expr> invariants) {
    static HoistedStep of(ModelVariants variants, StepForm form) {
        DerivedStep derived = OdeScheme.derive(variants, form);
        OdeStep step = derived.step();
        List<Expr> invariants = invariants(step.results());
        if (invariants.isEmpty()) {
            return new HoistedStep(derived, step, invariants);
        }
        var graph = new ExprGraph();
        Map<Expr, Expr> rewritten = new HashMap<>();
        List<Expr> invariantRows = new ArrayList<>();
        for (Expr invariant : invariants) {
            invariantRows.add(graph.row(step.rows().size() + invariantRows.size()));
            rewritten.put(invariant, invariantRows.getLast());
        }
        for (Expr node : Expr.postOrder(step.results(), new HashSet<>(invariants))) {
            if (node.args().isEmpty()) {
                rewritten.putIfAbsent(
                        node, graph.rewrite(List.of(node), leaf -> leaf).getFirst());
            } else {
                rewritten.putIfAbsent(node, graph.apply(node.op(), replace(node.args(), rewritten)));
            }
        }
        List<Expr> rows = new ArrayList<>(replace(step.rows(), rewritten));
        rows.addAll(invariantRows);
        return new HoistedStep(derived, new OdeStep(rows, requireNonNull(rewritten.get(step.current()))), invariants);
    }

    Kernel.Layout layout(FloatFormat type, int lanes, int slots) {
        return new Kernel.Layout(type, lanes, slots, derived.step().rows().size(), derived.compensated(), invariants);
    }

    /** Constant multiples of one invariant share its row, since a multiplication costs less than a load from memory. */
    private static List<Expr> invariants(List<Expr> roots) {
        Stream<Expr> operands = Expr.postOrder(roots).stream()
                .filter(node -> !node.isInvariant())
                .flatMap(node -> node.args().stream());
        Set<Expr> maximal = Stream.concat(operands, roots.stream())
                .filter(node -> node.isInvariant() && !node.isConstant())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Map<Expr, Long> multiples =
                maximal.stream().collect(Collectors.groupingBy(HoistedStep::unscaled, Collectors.counting()));
        return maximal.stream()
                .map(node -> multiples.getOrDefault(unscaled(node), 0L) > 1 ? unscaled(node) : node)
                .distinct()
                .toList();
    }

    private static Expr unscaled(Expr node) {
        return node.op() == Op.MULTIPLY && node.arg(0).isConstant() ? node.arg(1) : node;
    }

    private static List<Expr> replace(List<Expr> nodes, Map<Expr, Expr> rewritten) {
        return nodes.stream().map(node -> requireNonNull(rewritten.get(node))).toList();
    }
}
