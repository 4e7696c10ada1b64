package auricle.cell.codegen;

import static auricle.cell.model.BuiltInCellsTest.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.cell.ApproximateKernels;
import auricle.cell.Beat;
import auricle.cell.CellPopulation;
import auricle.cell.KernelChoice;
import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.OdeScheme;
import auricle.cell.ode.OdeStep;
import auricle.cell.ode.StepForm;
import auricle.cli.Program;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompiledKernelTest {
    private static final String EPI = "ten-tusscher-2006-epi";
    private static final double DT = 0.02;

    /** Removable singularities and jumps of the built-in models, then voltages under electrodes and off the table. */
    private static final double[] AWKWARD = {
        15, 15 + 1e-7, -47.13, -14.1, 3.3328, 19.9, -10, 7.9, -40, -40 - 1e-12, 0, 0.13, -500, 500, -1100, Double.NaN
    };

    /** Runs in a JVM with a given vector length, and prints that length. */
    public static void main(String[] args) {
        // On x86 the JIT has no masks of two lanes, and so allocates them.
        if (VectorMath.LANES > 2 || !"amd64".equals(System.getProperty("os.arch"))) {
            assertStepsStopAllocating(2, KernelChoice.EXACT);
            assertStepsStopAllocating(1, new KernelChoice(true, 4, 0.5));
        }
        assertMatches(model(EPI));
        assertNeighboursDoNotMatter();
        ApproximateKernels.assertCellsAreIndependent(model(EPI), new KernelChoice(true, 4, 0.5));
        ApproximateKernels.assertCellsAreIndependent(model(EPI), new KernelChoice(false, 3, 0.5));
        ApproximateKernels.assertSingleMatchesDouble(model(EPI), 1);
        assertFunctionsAreAccurate();
        System.out.println("lanes " + VectorMath.LANES);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void everyVectorLengthMatches(int lanes) throws IOException, InterruptedException {
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "-XX:UseAVX=" + (lanes == 8 ? 3 : 2),
                        "-XX:MaxVectorSize=" + 8 * lanes,
                        "-XX:CompileCommandFile=" + Program.HOME.resolve("launch/compiler-commands"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectErrorStream(true)
                .start();
        assertThat(jvm.inputReader().readAllAsString()).contains("lanes " + Math.min(lanes, VectorMath.LANES));
        assertThat(jvm.waitFor()).isZero();
    }

    @ParameterizedTest
    @MethodSource("auricle.cell.model.BuiltInCells#names")
    void builtInModelsMatchThePlainEvaluator(String name) {
        assertMatches(model(name));
    }

    private static void assertMatches(CellModel model) {
        for (int order = 1; order <= 2; order++) {
            for (int count : new int[] {1, 7, 65, 131}) {
                assertMatches(model, order, voltages(model, count), 1e-6);
            }
            assertMatches(model, order, AWKWARD, 1e-6);
            assertMatches(
                    model,
                    order,
                    IntStream.range(0, 99).mapToDouble(i -> -41 + i / 50.0).toArray(),
                    1e-6);
        }
    }

    @Test
    void aCellDoesNotDependOnItsNeighboursToTheLastBit() {
        double[] v = voltages(model(EPI), 9);
        double[] current = new double[v.length];
        new CellPopulation(model(EPI), v.length, 2, DT).step(v, current);
        for (int i = 0; i < v.length; i++) {
            double[] same = new double[16];
            Arrays.fill(same, v[i]);
            new CellPopulation(model(EPI), same.length, 2, DT).step(same, same);
            assertThat(same).containsOnly(current[i]);
        }
    }

    /** Ramps from level to steep, through both signs and onto the ends of intervals, against the same cells shuffled. */
    private static void assertNeighboursDoNotMatter() {
        int count = 389;
        int stride = 101;
        for (int order = 1; order <= 2; order++) {
            for (double slope : new double[] {0.01, 0.125, 0.3, -0.5}) {
                double[] ramp = new double[count];
                double[] mixed = new double[count];
                Arrays.setAll(ramp, i -> slope * (i - 250));
                Arrays.setAll(mixed, i -> ramp[i * stride % count]);
                var smooth = new CellPopulation(model(EPI), count, order, DT);
                var shuffled = new CellPopulation(model(EPI), count, order, DT);
                double[] expected = new double[count];
                double[] actual = new double[count];
                for (int step = 0; step < 3; step++) {
                    smooth.step(ramp, expected);
                    shuffled.step(mixed, actual);
                }
                assertThat(IntStream.range(0, count)).allMatch(i -> actual[i] == expected[i * stride % count]);
            }
        }
    }

    /** A 33rd column would make the lookup half as costly again with AVX-512. */
    @Test
    void theAtrialCellFillsTwoVectorsOfColumns() {
        var form = new StepForm(1, 0.1, false, true, true);
        OdeStep step = HoistedStep.of(ModelVariants.of(model("courtemanche-1998")), form)
                .step();
        assertThat(LookupTable.tabulatedSubexpressions(
                        new StrengthReduction(step, false).step().results()))
                .hasSizeBetween(17, 32);
    }

    /** An interval that does not fit is still right, but slow. */
    @ParameterizedTest
    @ValueSource(strings = {EPI, "courtemanche-1998"})
    void everyIntervalOfABeatFits(String name) {
        CellModel model = model(name);
        for (FloatFormat type : FloatFormat.values()) {
            var form = new StepForm(2, DT, false, type == FloatFormat.FLOAT, false);
            List<Expr> columns = LookupTable.tabulatedSubexpressions(
                    OdeScheme.derive(ModelVariants.of(model), form).step().results());
            var table = new LookupTable(columns, type, model.restingVoltage(), model.peakVoltage(), 0);
            assertThat(table.intervalsPerVolt()).isEqualTo(2);
            for (int start = -240; start < 160; start++) {
                int index = start - (int) table.firstInterval();
                assertThat(table.coefficients(index, start / 2.0)).isSameAs(table.fitted()[index]);
            }
        }
    }

    @Test
    void aModelWithFewExponentialsKeepsFullPrecision() {
        CellModel model = CellModel.parse("smooth", """
                voltage V = 0
                peak = 1
                state a = 1, b = 2, c = 3, d = 4, e = 5
                a' = b
                b' = -a * sqrt(abs(c) + 1)
                c' = (exp(V) - c) / (1 + log(2 + a^2))
                d' = 0
                e' = if(V <= 0.5, log(e), V == 1)
                current = b
                """);
        assertMatches(model, 1, voltages(model, 70), 1e-14);
        assertMatches(model, 2, voltages(model, 70), 1e-14);
    }

    @Test
    void aLargeModelWithJumpsAnywhereMatches() {
        var text = new StringBuilder("voltage V = -80\npeak = 20\nsum0 = 0\n");
        IntStream.range(0, 100).forEach(i -> text.append("state y%d = 0.%d1\n".formatted(i, i)));
        for (int i = 0; i < 100; i++) {
            String rate = i % 2 == 0
                    ? "(1 / (1 + exp((V + #) / 7)) - y#) / if(V <= -#.1, 2, 3 + exp(V / 50))"
                    : "exp(-y# * y@) - y#^2 * log(2 + y@)";
            text.append(("y#' = " + rate + "\nsum" + (i + 1) + " = sum# + y# * y@\n")
                    .replace("#", "" + i)
                    .replace("@", "" + (7 * i + 3) % 100));
        }
        CellModel model = CellModel.parse("large", text + "current = sum100");
        double[] nearJumps = IntStream.range(0, 77)
                .mapToDouble(i -> -2.3 + 0.025 * i - 20 * (i % 3))
                .toArray();
        assertMatches(model, 2, nearJumps, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {EPI, "courtemanche-1998"})
    void onlyAVoltageThatIsNoNumberSpoilsItsCell(String name) {
        var cells = new CellPopulation(model(name), AWKWARD.length, 2, DT);
        double[] current = new double[AWKWARD.length];
        cells.step(AWKWARD, current);
        int last = AWKWARD.length - 1;
        assertThat(Arrays.stream(current, 0, last)).allMatch(Double::isFinite);
        assertThat(current[last]).isNaN();
        assertThat(cells.firstNonFinite()).contains(new CellPopulation.NonFinite(last, "m"));
    }

    @ParameterizedTest
    @CsvSource({EPI + ", 30", "courtemanche-1998, 25"})
    void tablesLeaveTheActionPotentialAlone(String name, double strength) {
        CellModel model = model(name);
        Beat[] beats = new Beat[2];
        Arrays.setAll(beats, i -> {
            var cell = i == 0 ? CellPopulation.interpreted(model, 2, DT) : new CellPopulation(model, 1, 2, DT);
            return Beat.of(cell, model.initialVoltage(), 2, DT, 350, Beat.pulse(0, 1, strength));
        });
        assertThat(beats[0].peak()).isPositive();
        assertThat(beats[1].apd(90)).isCloseTo(beats[0].apd(90), withinPercentage(0.01));
        // On an upstroke of 200 mV/ms, this is 5 ns of activation time.
        assertThat(beats[1].voltage()).containsExactly(beats[0].voltage(), within(1e-3));
    }

    @Test
    void exponentialAndLogarithmAreAccurateEverywhere() {
        assertFunctionsAreAccurate();
    }

    private static void assertFunctionsAreAccurate() {
        var random = new Random(1);
        double infinity = Double.POSITIVE_INFINITY;
        double[] special = {
            0, -0.0, 1, -1, 709.78, 709.79, 710.1, -708, -1e300, Double.MIN_VALUE, infinity, -infinity, Double.NaN
        };
        assertAccurate(
                Op.EXP, StrictMath::exp, DoubleStream.concat(Arrays.stream(special), random.doubles(2000, -708, 711)));
        assertAccurate(
                Op.LOG,
                StrictMath::log,
                DoubleStream.concat(
                        Arrays.stream(special), random.doubles(1000, -744, 709).map(Math::exp)));
        assertAccurate(Op.LOG, StrictMath::log, random.doubles(1000, 0.4, 2.5));
        assertAccurateInSingle(
                Op.EXP, DoubleStream.concat(DoubleStream.of(0, Double.NaN), random.doubles(500, -43, 43)));
        assertAccurateInSingle(Op.EXPM1, random.doubles(500, -9, 1.5).map(x -> -Math.pow(10, x)));
        assertAccurateInSingle(Op.LOG, random.doubles(500, -80, 80).map(Math::exp));
        assertAccurateInSingle(
                Op.LOG, DoubleStream.concat(DoubleStream.of(1, -1, Double.NaN), random.doubles(500, 0.4, 2.5)));
    }

    /** Vectors stay in registers only if the JIT has inlined every call. */
    private static void assertStepsStopAllocating(int order, KernelChoice choice) {
        var thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] v = voltages(model(EPI), 64);
        Arrays.fill(v, 0, 32, -85);
        double[] current = new double[v.length];
        var cells = new CellPopulation(
                ModelVariants.of(model(EPI)), new int[v.length], new StepForm(order, DT, false), choice);
        long allocated = 1;
        for (int round = 0; round < 100 && allocated > 0; round++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            for (int n = 0; n < 100; n++) {
                cells.setStep(n);
                cells.step(v, current);
            }
            allocated = thread.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isZero();
    }

    private static void assertAccurate(Op op, DoubleUnaryOperator reference, DoubleStream arguments) {
        var calls = new FunctionCalls(FloatFormat.DOUBLE, false, List.of());
        arguments.forEach(x -> {
            double expected = reference.applyAsDouble(x);
            assertClose(op + " " + x, call(calls, op, x), expected, 4 * Math.ulp(expected));
        });
    }

    private static void assertAccurateInSingle(Op op, DoubleStream arguments) {
        var calls = new FunctionCalls(FloatFormat.FLOAT, false, List.of());
        arguments.forEach(x -> {
            double expected = op.apply((float) x, 0, 0, 0);
            assertClose(op + " " + x, call(calls, op, x), expected, 4 * Math.ulp((float) expected));
        });
    }

    /** Computes a function in the last lane of a vector. */
    static double call(FunctionCalls calls, Op op, double x) {
        int length = calls.type().pad() + calls.type().lanes();
        Object work = calls.type().newArray(length);
        FloatFormat.set(work, length - 1, x);
        var batch = new Batch(new Object[] {work}, new int[1], new Object[] {work});
        batch.select(0, 1);
        calls.pass(new Expr(op, List.of(), 0), Address.slot(0), Address.slot(0)).run(batch);
        return FloatFormat.get(work, length - 1);
    }

    private static double[] voltages(CellModel model, int count) {
        double margin = 0.2 * (model.peakVoltage() - model.restingVoltage());
        return new Random(count)
                .doubles(count, model.restingVoltage() - margin, model.peakVoltage() + margin)
                .toArray();
    }

    /** Errors are relative, but for currents below 1 mV/ms and states below 0.01. */
    private static void assertMatches(CellModel model, int order, double[] v, double tolerance) {
        var interpreted = CellPopulation.interpreted(model, v.length, order, DT);
        var vector = new CellPopulation(model, v.length, order, DT);
        double[] expected = new double[v.length + 1];
        double[] actual = new double[v.length + 1];
        for (int step = 0; step < 3; step++) {
            interpreted.step(v, expected);
            vector.step(v, actual);
            for (int i = 0; i < v.length; i++) {
                assertClose("current at " + v[i], actual[i], expected[i], tolerance * (1 + Math.abs(expected[i])));
                for (int s = 0; s < model.stateNames().size(); s++) {
                    double state = interpreted.state(s, i);
                    assertClose(s + " at " + v[i], vector.state(s, i), state, tolerance * (0.01 + Math.abs(state)));
                }
            }
        }
        assertThat(actual[v.length]).isZero();
    }

    private static void assertClose(String what, double actual, double expected, double error) {
        boolean close = Double.isFinite(expected)
                ? Math.abs(actual - expected) <= error
                : Double.compare(actual, expected) == 0;
        if (!close) {
            throw new AssertionError(what + " is " + actual + " and not " + expected);
        }
    }
}
