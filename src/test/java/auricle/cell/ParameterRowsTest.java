package auricle.cell;

import static auricle.cell.model.BuiltInCellsTest.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.cell.codegen.KernelCost;
import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.OdeScheme;
import auricle.cell.ode.StepForm;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterRowsTest {
    private static final double DT = 0.05;
    private static final CellModel ATRIAL = model("courtemanche-1998");
    private static final CellModel EPI = model("ten-tusscher-2006-epi");

    @ParameterizedTest
    @MethodSource("auricle.cell.model.BuiltInCells#names")
    void everyParameterMayBeARow(String name) {
        List<CellModel> variants = withOneScheme(varied(model(name), _ -> true, 8), 2);
        assertThat(CellModel.differingParameters(variants))
                .containsExactlyElementsOf(model(name).parameters().keySet());
        assertBeatsAgree(variants, 0, false);
        assertBeatsAgree(variants, 1, true);
        assertBeatsAgree(variants, 2, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"courtemanche-1998", "ten-tusscher-2006-epi"})
    void conductancesLeaveTheLookupTablesInUse(String name) {
        List<CellModel> variants = withOneScheme(varied(model(name), parameter -> parameter.startsWith("g_"), 8), 3);
        assertThat(KernelCost.calls(ModelVariants.of(variants), DT))
                .isEqualTo(KernelCost.calls(ModelVariants.of(model(name)), DT));
        assertBeatsAgree(variants, 1, false);
        assertBeatsAgree(variants, 2, true);
    }

    @Test
    void variantsShareEquationsButNotValues() {
        var start = new CellState("", -70, ATRIAL.initialStates());
        assertThat(ATRIAL.startingFrom(start, SourceLocation.of("test")).isVariantOf(ATRIAL))
                .isTrue();
        assertThat(CellModel.differingParameters(List.of(ATRIAL, model("courtemanche-1998-af"))))
                .containsExactly("g_to", "g_Kur_scale", "g_Ca_L");
        assertThat(EPI.isVariantOf(model("ten-tusscher-2006-endo"))).isFalse();
        assertThatThrownBy(() -> ModelVariants.of(List.of(ATRIAL, EPI))).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void eachCellStartsAsItsVariant() {
        List<CellModel> variants = List.of(EPI, model("ten-tusscher-2006-m"));
        int[] variantOfCell = new Random(1).ints(1024 + 3, 0, 2).toArray();
        var cells = new CellPopulation(ModelVariants.of(variants), variantOfCell, 1, DT, false);
        for (int cell = 0; cell < variantOfCell.length; cell++) {
            CellModel own = variants.get(variantOfCell[cell]);
            assertThat(cells.state(5, cell)).isEqualTo(own.initialState(5));
            assertThat(cells.parameter("g_Ks", cell)).isEqualTo(own.parameters().get("g_Ks"));
        }
        assertThat(cells.parameter("g_Na", 0)).isEqualTo(14.838);
    }

    @Test
    void onlyParametersInsideTabulatedFunctionsSplitAGroup() {
        CellModel grandi = model("grandi-2011");
        CellModel shifted = grandi.withParameters(Map.of("ISO", 0.01));
        List<CellModel> models = List.of(
                grandi,
                EPI.withParameters(Map.of("g_K1", 0.0)),
                shifted,
                grandi.scaled(Map.of("g_Kr", 0.5)),
                EPI,
                shifted.scaled(Map.of("g_Kr", 2.0)),
                model("fenton-karma-3"),
                model("fenton-karma-4"));
        assertThat(KernelSharing.partition(models, DT))
                .containsExactly(List.of(0, 3), List.of(1, 4), List.of(2, 5), List.of(6, 7));
        assertThat(KernelSharing.partition(
                        IntStream.range(0, 20)
                                .mapToObj(i -> grandi.withParameters(Map.of("ISO", 0.001 * i)))
                                .toList(),
                        DT))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aRowChangesInMidRun(int order) {
        var variants = new ModelVariants(List.of(ATRIAL), List.of("g_Na", "K_o"));
        int changed = 1024 + 1;
        var cells = new CellPopulation(variants, new int[changed + 2], order, DT, false);
        double[] v = new double[changed + 2];
        double[] current = new double[v.length];
        Arrays.fill(v, -30);
        cells.step(v, current);
        cells.step(v, current);

        CellModel after = ATRIAL.withParameters(Map.of("g_Na", 2.0, "K_o", 9.0));
        CellPopulation reference = CellPopulation.interpreted(after, order, DT);
        for (int row = 0; row < CellPopulation.rowNames(after, order).size(); row++) {
            reference.setRow(row, 0, cells.row(row, changed));
        }
        cells.setParameter("g_Na", changed, 2);
        cells.setParameter("K_o", changed, 9);
        double[] expected = new double[1];
        double[] trial = new double[v.length];
        for (int n = 0; n < 20; n++) {
            cells.step(v, v, trial, trial, false);
            cells.step(v, current);
            reference.step(v, expected);
            assertThat(trial).isEqualTo(current);
            assertThat(current[changed]).isCloseTo(expected[0], withinPercentage(1e-3));
            assertThat(current[changed + 1]).isEqualTo(current[0]).isNotCloseTo(expected[0], withinPercentage(10));
        }
        assertThat(variants.variable("i_K1").value(-30, cells, changed))
                .isCloseTo(after.variable("i_K1").value(-30, reference, 0), withinPercentage(1e-6));
        assertThatThrownBy(() -> ATRIAL.variable("i_K1").value(-30, cells, 0))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> cells.setParameter("g_Kr", 0, 1)).hasMessageContaining("compiled in");
        assertThatThrownBy(() -> cells.setParameter("g_Na", 0, Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> new ModelVariants(List.of(ATRIAL), List.of("gNa")))
                .isInstanceOf(BadInputException.class);
    }

    /** The limit at V = b is k if a = b. Otherwise there is a pole, which must stay one. */
    @Test
    void aSingularityIsRemovedInJustTheVariantsThatAllowIt() {
        CellModel pole = small("parameter a = 1, b = 2, k = 3\ncurrent = (V - a) / (1 - exp((b - V) / k))");
        List<CellModel> variants = List.of(
                pole,
                pole.withParameters(Map.of("a", 2.0)),
                pole.withParameters(Map.of("a", -7.0, "b", -7.0, "k", 0.5)));
        double[] current = new double[3];
        population(variants, 1, false).step(new double[] {2 + 1e-6, 2, -7}, current);
        assertThat(current[0]).isCloseTo(3e6, withinPercentage(1e-3));
        assertThat(current[1]).isCloseTo(3, within(1e-12));
        assertThat(current[2]).isCloseTo(0.5, within(1e-12));
    }

    /** An explicit step of the second variant would diverge. */
    @Test
    void aStateIsImplicitIfAnyVariantNeedsIt() {
        CellModel slow = small("parameter k = 0.01\nstate y = 1\ny' = k * (1 + V - y^2)\ncurrent = y");
        List<CellModel> variants = List.of(slow, slow.withParameters(Map.of("k", 100.0)));
        assertThat(KernelSharing.partition(variants, DT)).hasSize(2);
        CellPopulation cells = population(variants, 2, false);
        for (int n = 0; n < 100; n++) {
            cells.step(new double[] {3, 3}, new double[2]);
        }
        assertThat(cells.state(0, 1)).isCloseTo(2, within(1e-9));
    }

    /** The switch of the calcium release is so steep that an implicit step along its tangent would leave [0, 1]. */
    @Test
    void atrialCellsOfAnyConductancesShareAKernelAndStayFinite() {
        var random = new Random(200);
        List<CellModel> variants = new ArrayList<>(List.of(ATRIAL, model("courtemanche-1998-af")));
        assertThat(KernelSharing.partition(variants, DT)).hasSize(1);
        while (variants.size() < 200) {
            variants.add(ATRIAL.scaled(Stream.of("g_Na", "g_K1", "g_to", "g_Kr", "g_Ks", "g_Ca_L", "g_Kur_scale")
                    .collect(Collectors.toMap(name -> name, _ -> random.nextDouble(0.5, 1.5)))));
        }
        assertThat(variants)
                .allSatisfy(one -> assertThat(OdeScheme.stiffStates(ModelVariants.of(one), DT))
                        .isEmpty());
        assertThat(KernelSharing.partition(variants, DT)).hasSize(1);
        CellPopulation cells = population(variants, 1, false);
        double[] v = new double[variants.size()];
        double[] current = new double[v.length];
        Arrays.fill(v, -40);
        int u = ATRIAL.stateNames().indexOf("u");
        double widest = 0;
        for (int n = 0; n < 400 / DT; n++) {
            cells.step(v, current);
            for (int cell = 0; cell < v.length; cell++) {
                v[cell] -= DT * current[cell];
                widest = Math.max(widest, Math.abs(cells.state(u, cell) - 0.5));
            }
        }
        assertThat(widest).isLessThanOrEqualTo(0.5);
        assertThat(cells.firstNonFinite()).isEmpty();
    }

    @Test
    void anExponentMayBeARow() {
        CellModel power = small("parameter n = 1\ncurrent = V^n");
        double[] exponents = {2, 3, -1, 0, 1.7};
        CellPopulation cells = population(
                DoubleStream.of(exponents)
                        .mapToObj(n -> power.withParameters(Map.of("n", n)))
                        .toList(),
                1,
                false);
        for (double base : new double[] {-2, 0, 0.3}) {
            double[] values =
                    DoubleStream.generate(() -> base).limit(exponents.length).toArray();
            cells.step(values, values);
            assertThat(values)
                    .containsExactly(
                            DoubleStream.of(exponents)
                                    .map(n -> Math.pow(base, n))
                                    .toArray(),
                            within(1e-14));
        }
    }

    @Test
    void stepsAndChangesStopAllocating() {
        var thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        var variants = ModelVariants.of(varied(ATRIAL, parameter -> parameter.startsWith("g_"), 3));
        var cells = new CellPopulation(variants, new Random(1).ints(64, 0, 3).toArray(), 1, DT, false);
        double[] v = new Random(2).doubles(64, -85, 20).toArray();
        double[] current = new double[v.length];
        long allocated = 1;
        for (int round = 0; round < 100 && allocated > 0; round++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            for (int n = 0; n < 100; n++) {
                cells.setParameter("g_Na", n % v.length, 0.1 * n);
                cells.step(v, current);
            }
            allocated = thread.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isZero();
    }

    private static CellModel small(String equations) {
        return CellModel.parse("small", "voltage V = 0\npeak = 1\n" + equations);
    }

    /** Changes each chosen parameter by up to 10%, or from 0 to up to 0.1. */
    private static List<CellModel> varied(CellModel model, Predicate<String> chosen, int count) {
        var random = new Random(count);
        return IntStream.range(0, count)
                .mapToObj(_ -> {
                    Map<String, Double> changes = new HashMap<>();
                    model.parameters().forEach((name, value) -> {
                        if (chosen.test(name)) {
                            changes.put(
                                    name, value == 0 ? random.nextDouble(0.1) : value * random.nextDouble(0.9, 1.1));
                        }
                    });
                    return model.withParameters(changes);
                })
                .toList();
    }

    /** Picks variants with the same stiff states, since others differ from their separate runs by the scheme's error. */
    private static List<CellModel> withOneScheme(List<CellModel> variants, int count) {
        return variants.stream()
                .collect(Collectors.groupingBy(
                        variant -> OdeScheme.stiffStates(ModelVariants.of(variant), DT),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(group -> group.size() >= count)
                .findFirst()
                .orElseThrow()
                .subList(0, count);
    }

    private static CellPopulation population(List<CellModel> variants, int order, boolean slopes) {
        return new CellPopulation(
                ModelVariants.of(variants), IntStream.range(0, variants.size()).toArray(), order, DT, slopes);
    }

    /**
     * Each variant beats alone, interpreted and with constant parameters, and its cell in the shared kernel is clamped to
     * its voltage. The tolerance is that of the lookup tables, relative but for small values.
     */
    private static void assertBeatsAgree(List<CellModel> variants, int order, boolean slopes) {
        int count = variants.size();
        CellPopulation shared = population(variants, order, slopes);
        List<CellPopulation> separate = variants.stream()
                .map(ModelVariants::of)
                .map(one -> CellPopulation.interpreted(one, new int[1], new StepForm(order, DT, slopes)))
                .toList();
        double span = variants.getFirst().peakVoltage() - variants.getFirst().restingVoltage();
        double[] v = variants.stream()
                .mapToDouble(variant -> variant.initialVoltage() + 0.5 * span)
                .toArray();
        double[] rate = DoubleStream.generate(() -> 0.01 * span).limit(count).toArray();
        double[][] actual = new double[2][count];
        double[][] expected = new double[2][1];
        // At order 0 the states stand still, so a voltage ramp replaces the beat.
        for (int n = 0; n < (order == 0 ? 100 : 400 / DT); n++) {
            shared.step(v, rate, actual[0], actual[1], true);
            for (int cell = 0; cell < count; cell++) {
                separate.get(cell).step(new double[] {v[cell]}, rate, expected[0], expected[1], true);
                assertClose("current", n, actual[0][cell], expected[0][0], 0.01 * span);
                assertClose("dI/dt", n, actual[1][cell], expected[1][0], 0.01 * span);
                for (int s = 0; s < shared.stateCount(); s++) {
                    assertClose(
                            "a state",
                            n,
                            shared.state(s, cell),
                            separate.get(cell).state(s, 0),
                            0.01);
                }
                v[cell] -= order == 0 ? 0.006 * span : DT * expected[0][0];
            }
        }
    }

    private static void assertClose(String what, int step, double actual, double expected, double floor) {
        if (!(Math.abs(actual - expected) <= 1e-5 * (floor + Math.abs(expected)))) {
            throw new AssertionError(what + " at step " + step + " is " + actual + " and not " + expected);
        }
    }
}
