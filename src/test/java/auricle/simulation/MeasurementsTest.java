package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.input.BadInputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementsTest {
    /** On a cable phi_e = -SHARE (V - mean V), and the cubic's front is V0 + HEIGHT / (1 + exp((x - c t) / WIDTH)). */
    private static final String CABLE = """
            mesh.box = { size = [6], spacing = 0.02 }
            time = { step = 0.01, end = 7 }
            initial = [{ region = { box = [[0], [1]] }, voltage = 30 }]
            probe = [{ name = "a", at = [3, 0.01] }, { name = "b", at = [3.31] }, { name = "end", at = [6] }]
            measure.maps = ["velocity"]
            output = { every = 7, variables = ["dVdt"] }
            velocity = [
              { name = "on", from = "a", to = "b" },
              { name = "back", from = "b", to = "a", distance = 0.62 },
              { name = "never", from = "a", to = "end" },
            ]
            electrogram = [
              { name = "bipolar", electrode = "b", reference = "a" },
              { name = "unipolar, far", electrode = "end", start = 3, end = 6 },
              { name = "cut", electrode = "b", reference = "a", until = ["a"] },
              { name = "late", electrode = "a", start = 8 },
            ]
            [[tissue]]
            cell = "cubic"
            intracellular = "0.2 S/m"
            extracellular = "0.6 S/m"
            """;

    private static final double SHARE = 0.25;
    private static final double HEIGHT = 115;
    private static final double DIFFUSIVITY = 0.15 / 1.4;
    private static final double WIDTH = Math.sqrt(2 * DIFFUSIVITY / 1.4e-3) / HEIGHT;
    private static final double SPEED = Math.sqrt(DIFFUSIVITY * 1.4e-3 / 2) * (-85 + 30 + 2 * 57.6);

    private static final String[] BEAT = {
        "mesh.box.spacing=0.2",
        "time.step=0.1",
        "time.end=360",
        "tissue[0].cell=fenton-karma-3",
        "initial[0].voltage=1",
        "measure.maps=[\"apd\", \"repolarisation\"]",
        "measure.repolarisation_percent=80",
        "electrogram[1].end=200",
        "output.every=0",
        "solver.tolerance=1e-10"
    };

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theCubicFrontHasItsExactSpeedAndElectrograms(int ranks) {
        Run run = Run.of(scratch, CABLE, ranks);

        Map<String, Double> found = run.numbers();
        assertThat(found.get("velocities.on")).isCloseTo(SPEED, withinPercentage(0.3));
        assertThat(found.get("velocities.back")).isCloseTo(-2 * SPEED, withinPercentage(0.3));
        assertThat(found.get("velocities.never")).isNaN();
        assertThat(found.get("probes.b.velocity")).isCloseTo(SPEED, withinPercentage(0.3));
        assertThat(run.maps().map("velocity")[175]).isCloseTo(SPEED, withinPercentage(0.3));
        double upstroke = SPEED * HEIGHT / (4 * WIDTH);
        assertThat(Arrays.stream(run.lastFrame("dVdt")).max().orElseThrow()).isCloseTo(upstroke, withinPercentage(1));
        assertThat(column(run, "probes.csv", 3)[0]).isZero();
        assertThat(Arrays.stream(column(run, "probes.csv", 3)).max().orElseThrow())
                .isCloseTo(upstroke, withinPercentage(1));
        assertThat(found.get("electrograms.bipolar.peak_to_peak"))
                .isCloseTo(SHARE * HEIGHT * Math.tanh(0.31 / (4 * WIDTH)), withinPercentage(0.5));
        // Ahead of the front, the potential rises with the mean voltage.
        assertThat(found.get("electrograms.unipolar, far.peak_to_peak"))
                .isCloseTo(SHARE * HEIGHT * SPEED * 3 / 6, withinPercentage(0.5));
        // The window closes up to a step, a two-hundredth of a mm, before the front's middle is at a.
        assertThat(found.get("electrograms.cut.max")).isBetween(bipolar(-0.006), bipolar(0.001));
        assertThat(found.get("electrograms.late.peak_to_peak")).isNaN();
        assertThat(run.text("electrograms.csv"))
                .startsWith("time (ms),bipolar (mV),\"unipolar, far (mV)\",cut (mV),late (mV)\n")
                .hasLineCount(702);
        assertThat(Arrays.stream(column(run, "electrograms.csv", 1)).max().orElseThrow())
                .isCloseTo(found.get("electrograms.bipolar.max"), within(1e-9));
    }

    @Test
    void repolarisationAgreesWithTheTraceAndSurvivesACheckpoint() {
        Run whole = Run.of(scratch, CABLE, 1, BEAT);
        double[] trace = column(whole, "probes.csv", 1);
        double level = 0.2 * Arrays.stream(trace).max().orElseThrow();
        int last = IntStream.range(0, trace.length)
                .filter(k -> trace[k] > level)
                .max()
                .orElseThrow();
        double crossing = 0.1 * (last + (trace[last] - level) / (trace[last] - trace[last + 1]));
        Map<String, Double> expected = whole.numbers();
        assertThat(expected.get("probes.a.repolarisation")).isCloseTo(crossing, within(1e-6));
        assertThat(expected.get("probes.a.apd")).isCloseTo(crossing - whole.activation("a"), within(1e-6));

        String[] early = Stream.concat(Stream.of(BEAT), Stream.of("time.end=40", "checkpoint.every=40"))
                .toArray(String[]::new);
        Run broken = Run.of(scratch, CABLE, 3, early);
        Case rest = CaseReader.read(scratch.resolve("case.toml"), List.of(BEAT), Optional.empty());
        broken.resume(rest, 1, () -> false);

        assertThat(broken.summary().resumedAt()).isEqualTo(40);
        Map<String, Double> found = broken.numbers();
        expected.keySet().removeIf(key -> !key.matches("(probes|velocities|electrograms)\\..*"));
        expected.forEach((key, value) -> assertThat(found.get(key)).as(key).isCloseTo(value, within(1e-5)));
        assertThat(column(broken, "electrograms.csv", 1))
                .containsExactly(column(whole, "electrograms.csv", 1), within(1e-6));
    }

    /** The example at twice its spacing. The reference is an independent program's, at the example's own. */
    @Test
    void theCurvedStripIsNearItsReference() {
        Path example = Path.of("examples", "curved-strip.toml");
        Map<String, Double> found = Run.of(
                        scratch, example, 1, "mesh.strip.spacing=0.1", "time.step=0.025", "time.end=18.5")
                .numbers();

        assertThat(found.get("velocities.interface")).isCloseTo(0.784, withinPercentage(2));
        assertThat(found.get("electrograms.bipolar.peak_to_peak")).isCloseTo(9.9, withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            velocity[0].to=ned                | is not a probe
            velocity[0].to=a                  | names the same probe again
            velocity[1].name=on               | is used twice
            probe[1].at=[3]                   | both probes read at one point
            probe[1].unbent=[3]               | is for a mesh.strip
            measure.medium=1 S/m              | is for the electrograms of a monodomain
            electrogram[1].end=3              | is not after the start
            measure.maps=["adp"]              | is unknown
            measure.repolarisation_percent=50 | is for maps that were not asked for
            """)
    void badMeasurementsAreRefused(String setting, String message) {
        assertThatThrownBy(() -> Run.of(scratch, CABLE, 1, setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh.strip.curvature=4 /cm    | leaves no room
            mesh.strip.curvature=-3.2 /cm | a full circle
            mesh.strip.lead=21            | longer than the strip
            probe[0].unbent=[8, 1]        | lies in the bath
            """)
    void badStripsAreRefused(String setting, String message) {
        assertThatThrownBy(() ->
                        Run.of(scratch, Path.of("examples", "curved-strip.toml"), 1, "mesh.strip.spacing=0.5", setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    /** phi_e(b) - phi_e(a) when the front's middle is so far beyond a. */
    private static double bipolar(double beyond) {
        return SHARE * HEIGHT * (1 / (1 + Math.exp(-beyond / WIDTH)) - 1 / (1 + Math.exp((0.31 - beyond) / WIDTH)));
    }

    private static double[] column(Run run, String file, int index) {
        return run.text(file)
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }
}
