package auricle.cell;

import auricle.cell.codegen.KernelCost;
import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.OdeScheme;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides which models should share a {@link CellPopulation}, and so a kernel. */
public final class KernelSharing {
    /** Each kernel takes seconds to compile, so more variants than this share one with fewer lookup tables. */
    private static final int MAX_KERNELS_PER_MODEL = 8;

    private KernelSharing() {}

    /**
     * Partitions the models' indices into groups that should share a population. Groups and their members are in rising
     * order. No code is generated.
     *
     * <p>Variants of one model share, with two exceptions if they are few. Those with different stiff states stay apart, so that each
     * keeps the time scheme that it has alone. Those that differ in a parameter inside a tabulated function, such as a
     * half-activation voltage, stay apart to keep their lookup tables.
     *
     * @param dt the time step in ms
     */
    public static List<List<Integer>> partition(List<CellModel> models, double dt) {
        List<CellModel> representatives = new ArrayList<>();
        for (CellModel model : models) {
            if (representatives.stream().noneMatch(model::isVariantOf)) {
                representatives.add(model);
            }
        }
        List<List<Integer>> groups = new ArrayList<>();
        for (CellModel representative : representatives) {
            List<Integer> members = IntStream.range(0, models.size())
                    .filter(m -> models.get(m).isVariantOf(representative))
                    .boxed()
                    .toList();
            long distinct = members.stream().map(models::get).distinct().count();
            if (distinct == 1 || distinct > MAX_KERNELS_PER_MODEL) {
                groups.add(members);
                continue;
            }
            Map<CellModel, List<String>> stiff = new HashMap<>();
            Function<Integer, Object> scheme = m ->
                    stiff.computeIfAbsent(models.get(m), model -> OdeScheme.stiffStates(ModelVariants.of(model), dt));
            List<String> expensive =
                    expensiveParameters(members.stream().map(models::get).toList(), dt);
            Collection<List<Integer>> split = groupBy(
                    members,
                    m -> List.of(
                            scheme.apply(m),
                            expensive.stream()
                                    .map(models.get(m).parameters()::get)
                                    .toList()));
            groups.addAll(split);
        }
        groups.sort(Comparator.comparing(List::getFirst));
        return groups;
    }

    /** Names the differing parameters that add function calls to the step when they are rows. */
    private static List<String> expensiveParameters(List<CellModel> variants, double dt) {
        List<String> differing = CellModel.differingParameters(variants);
        if (differing.isEmpty()) {
            return differing;
        }
        // A value of 0 would fold a whole current away, and make the constant kernel look cheap.
        Map<String, Double> largest = new LinkedHashMap<>();
        variants.forEach(variant -> variant.parameters()
                .forEach((name, value) -> largest.merge(name, value, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a)));
        List<CellModel> reference = List.of(variants.getFirst().withParameters(largest));
        long constantCalls = KernelCost.calls(ModelVariants.of(reference), dt);
        if (KernelCost.calls(new ModelVariants(reference, differing), dt) <= constantCalls) {
            return List.of();
        }
        return differing.stream()
                .filter(name -> KernelCost.calls(new ModelVariants(reference, List.of(name)), dt) > constantCalls)
                .toList();
    }

    private static Collection<List<Integer>> groupBy(List<Integer> members, Function<Integer, Object> key) {
        return members.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
