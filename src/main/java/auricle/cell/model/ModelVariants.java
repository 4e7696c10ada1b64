package auricle.cell.model;

import static java.util.Objects.requireNonNull;

import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.expr.ParameterFactoring;
import auricle.cell.expr.RemovableSingularities;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Variants of one model that share a kernel. The row parameters have a value for each cell, and the others are compiled
 * in as constants.
 *
 * <p>The kernel depends on all the variants, whether or not a cell uses them, so every rank must pass the same list. A
 * state that is stiff in any of the {@link #extremes} steps implicitly in all. Stiffness and removable singularities are detected only
 * at the variants' values, so the list should include the extremes of a parameter that is set later.
 *
 * @param models at least one, each a {@linkplain CellModel#isVariantOf variant} of the first
 * @param rowParameters in the order of their declaration; the constructor adds those in which the models differ
 */
public record ModelVariants(List<CellModel> models, List<String> rowParameters) {
    public ModelVariants {
        models = List.copyOf(models);
        Set<String> rows = new HashSet<>(CellModel.differingParameters(models));
        rowParameters.forEach(models.getFirst()::requireParameter);
        rows.addAll(rowParameters);
        rowParameters = models.getFirst().parameters().keySet().stream()
                .filter(rows::contains)
                .toList();
    }

    /** Makes rows of only the parameters in which the models differ. */
    public static ModelVariants of(List<CellModel> models) {
        return new ModelVariants(models, List.of());
    }

    public static ModelVariants of(CellModel model) {
        return of(List.of(model));
    }

    /** Returns the first variant, which stands for all in its names and its voltage range. */
    public CellModel first() {
        return models.getFirst();
    }

    /** Lists the indices of the first variant and of those with a row parameter's least or greatest value. */
    public List<Integer> extremes() {
        Set<Integer> extremes = new LinkedHashSet<>(List.of(0));
        List<Integer> all = IntStream.range(0, models.size()).boxed().toList();
        for (String name : rowParameters) {
            Comparator<Integer> byValue = Comparator.comparing(
                    m -> requireNonNull(models.get(m).parameters().get(name)));
            extremes.add(Collections.min(all, byValue));
            extremes.add(Collections.max(all, byValue));
        }
        return List.copyOf(extremes);
    }

    /** Makes an evaluator for one of the {@link CellModel#variableNames}, which reads each cell's row parameters. */
    public CellVariable variable(String name) {
        return new CellVariable(
                bind(new ExprGraph(), List.of(first().expression(name))).getFirst(), rowParameters);
    }

    /**
     * Builds the rate of each state and then the current, with singularities guarded. Only the row parameters remain
     * symbolic, and keep their indices in {@link CellModel#parameters}.
     */
    public List<Expr> ratesAndCurrent(ExprGraph graph) {
        return bind(graph, first().ratesAndCurrent());
    }

    private List<Expr> bind(ExprGraph graph, List<Expr> roots) {
        List<String> names = List.copyOf(first().parameters().keySet());
        List<Expr> bound = graph.rewrite(roots, node -> switch (node.op()) {
            case PARAMETER ->
                rowParameters.contains(names.get(node.index()))
                        ? node
                        : graph.constant(first().parameter(node.index()));
            case POWER -> graph.generalPower(node.arg(0), node.arg(1));
            default -> node;
        });
        List<Expr> guarded = RemovableSingularities.guard(
                graph, bound, models.stream().map(ModelVariants::probe).toList());
        return rowParameters.isEmpty() ? guarded : ParameterFactoring.apply(graph, guarded);
    }

    private static ToDoubleFunction<Expr> probe(CellModel model) {
        return leaf -> leaf.op() == Op.PARAMETER ? model.parameter(leaf.index()) : model.nearInitial(leaf);
    }
}
