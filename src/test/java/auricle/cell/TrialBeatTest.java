package auricle.cell;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.Lengthy;
import auricle.Shared;
import auricle.cell.cellml.CellFiles;
import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.StepForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the trial chooses must keep a wave on a cable close to that in double precision without multirate stepping. */
class TrialBeatTest {
    private static final CellOptions FASTEST = new CellOptions(CellOptions.Precision.AUTO, true);
    private static final int CELLS = 16;
    private static final double PERIOD = 600;

    /** The wave's time from the stimulus to the far end, and the APD90 there, of each beat that ended. */
    private record Beats(List<Double> activations, List<Double> durations) {}

    static Stream<String> models() {
        return Stream.concat(
                BuiltInCells.names().stream(),
                Stream.of(
                        "v1/ToRORd_dynCl_endo",
                        "v1/beeler_reuter_model_1977",
                        "v1/bueno_2007_epi",
                        "v1/courtemanche_ramirez_nattel_1998",
                        "v1/difrancesco_noble_model_1985",
                        "v1/luo_rudy_1991",
                        "v1/nygren_atrial_model_1998",
                        "v1/ohara_rudy_2011_endo",
                        "v1/stewart_zhang_model_2008_ss",
                        "v1/ten_tusscher_model_2006_M",
                        "v1/ten_tusscher_model_2006_endo",
                        "v1/ten_tusscher_model_2006_epi",
                        "v2/fabbri_fantini_wilders_severi_human_san_model_2017",
                        "v2/grandi-2011_v2",
                        "v2/hodgkin_huxley_squid_axon_model_1952",
                        "v2/noble_model_1962"));
    }

    @ParameterizedTest
    @CsvSource({"courtemanche-1998-af, 0.1", "ten-tusscher-2006-epi, 0.05", "mitchell-schaeffer, 0.1"})
    void commonModelsGetBothApproximationsAndKeepTheirBeat(String name, double dt) {
        KernelChoice choice = assertAccurate(name, dt, 2);
        assertThat(choice.single()).isTrue();
        assertThat(choice.isMultirate()).isTrue();
    }

    @Lengthy
    @ParameterizedTest
    @MethodSource("models")
    void aHundredBeatsDoNotDrift(String name) {
        assertAccurate(name, name.contains("squid") ? 0.02 : name.startsWith("courtemanche") ? 0.1 : 0.05, 100);
    }

    /** The conductance is the difference of two numbers that are equal in single precision. */
    @Test
    void aModelThatNeedsItsDigitsFallsBackToDouble() {
        CellModel model = CellModel.parse(
                "cancelling",
                "voltage V = 0\npeak = 1\nstate a = 1e8 + 0.05, b = 1e8\na' = 0\nb' = 0\ncurrent = (a - b) * V");
        assertThat(choose(model, 0.1, new CellOptions(CellOptions.Precision.AUTO, false)))
                .isEqualTo(KernelChoice.EXACT);
        assertThat(choose(model, 0.1, new CellOptions(CellOptions.Precision.SINGLE, false))
                        .single())
                .isTrue();
    }

    /** The current flows for one step, and nothing announces it. */
    @Test
    void aModelThatNeedsEveryStepGetsNoMultirate() {
        CellModel model = CellModel.parse(
                "brief", "voltage V = 0\npeak = 1\nstate t = 1000\nt' = 1\ncurrent = if(abs(t - 1060.1) < 0.05, 3, 0)");
        assertThat(choose(model, 0.1, FASTEST)).isEqualTo(new KernelChoice(true, 1, 0));
    }

    private static KernelChoice choose(CellModel model, double dt, CellOptions options) {
        return TrialBeat.choose(ModelVariants.of(model), new StepForm(1, dt, false), options);
    }

    private static KernelChoice assertAccurate(String name, double dt, int count) {
        CellModel model =
                BuiltInCells.find(name).orElseGet(() -> CellFiles.load(Shared.file("data/cellml/" + name + ".cellml")));
        KernelChoice choice = choose(model, dt, FASTEST);
        Beats expected = pace(model, dt, KernelChoice.EXACT, count);
        Beats actual = pace(model, dt, choice, count);
        double activation = worstError(expected.activations(), actual.activations());
        double duration = worstError(expected.durations(), actual.durations());
        System.out.printf(
                "%s at %s ms: %s; activation %.3f%%, APD90 %.3f%% in %d beats%n",
                name,
                dt,
                choice,
                100 * activation,
                100 * duration,
                expected.durations().size());
        assertThat(expected.activations()).isNotEmpty();
        assertThat(activation).as("activation").isLessThan(0.003);
        assertThat(duration).as("APD90").isLessThan(0.005);
        return choice;
    }

    private static double worstError(List<Double> expected, List<Double> actual) {
        assertThat(actual).hasSameSizeAs(expected);
        return IntStream.range(0, expected.size())
                .mapToDouble(beat -> Math.abs(actual.get(beat) / expected.get(beat) - 1))
                .reduce(0, Math::max);
    }

    /** Paces one end of a cable whose cells are coupled as at a spacing of 0.4 mm. Each period counts its first beat. */
    private static Beats pace(CellModel model, double dt, KernelChoice choice, int count) {
        var cells = new CellPopulation(ModelVariants.of(model), new int[CELLS], new StepForm(1, dt, false), choice);
        double amplitude = model.peakVoltage() - model.restingVoltage();
        double[] v = new double[CELLS];
        double[] current = new double[CELLS];
        Arrays.fill(v, model.initialVoltage());
        int steps = (int) Math.round(PERIOD / dt);
        var beats = new Beats(new ArrayList<>(), new ArrayList<>());
        double[] far = new double[count * steps];
        for (int beat = 0; beat < count; beat++) {
            for (int n = 0; n < steps; n++) {
                far[beat * steps + n] = (v[CELLS - 1] - model.restingVoltage()) / amplitude;
                cells.setStep(beat * steps + n);
                cells.step(v, current);
                double left = v[0];
                for (int i = 0; i < CELLS; i++) {
                    double diffusion = 0.7 * (left - 2 * v[i] + v[Math.min(i + 1, CELLS - 1)]);
                    left = v[i];
                    v[i] += dt * (diffusion - current[i] + (i < 4 && (n + 0.5) * dt < 2 ? 0.4 * amplitude : 0));
                }
            }
        }
        for (int start = 0; start < far.length; start += steps) {
            measure(Arrays.copyOfRange(far, start, Math.min(far.length, start + 2 * steps)), steps, dt, beats);
        }
        return beats;
    }

    /** Measures the first beat that starts within the period, and may end in the next. */
    private static void measure(double[] far, int period, double dt, Beats beats) {
        double activation = crossing(far, 0.5, 0, 1);
        if (activation < period) {
            beats.activations().add(dt * activation);
            double peak = Arrays.stream(far).max().orElseThrow();
            // A pacemaker may be on its plateau when the period starts, so the level rests on the lowest voltage.
            double lowest = Arrays.stream(far).min().orElseThrow();
            double end = crossing(far, lowest + 0.1 * (peak - lowest), (int) activation, -1);
            if (!Double.isNaN(end)) {
                beats.durations().add(dt * (end - activation));
            }
        }
    }

    private static double crossing(double[] trace, double level, int from, int direction) {
        return IntStream.range(from, trace.length - 1)
                .filter(n -> direction * (trace[n] - level) < 0 && direction * (trace[n + 1] - level) >= 0)
                .mapToDouble(n -> n + (level - trace[n]) / (trace[n + 1] - trace[n]))
                .findFirst()
                .orElse(Double.NaN);
    }
}
