package auricle.simulation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small versions of the studies of Rossi and Griffith (2017) in docs/evidence/validation.md. */
class HyperbolicExamplesTest {
    private static final String[] SHORT_CABLE = {
        "mesh.box.size=[5]", "probe[0].at=[3]", "probe[1].at=[4]", "initial[0].region.box=[[0], [1]]", "time.end=12"
    };

    @TempDir
    Path scratch;

    /** Equation 34. */
    @ParameterizedTest
    @CsvSource({
        "0.1, 0, bdf2",
        "0.1, 0.5, bdf1",
        "0.2, 0.25, bdf2",
        "0.2, 1, heun-cn",
        "0.3, 0.5, heun-cn",
        "0.3, 2, bdf2"
    })
    void aMcKeanFrontHasItsExactSpeed(double alpha, double tau, String scheme) {
        double exact = (1 - 2 * alpha) / Math.sqrt(tau + (alpha - alpha * alpha) * (tau - 1) * (tau - 1));
        Run run = run(
                "mckean-front",
                tau,
                "tissue[0].parameters.alpha=" + alpha,
                "time.scheme=" + scheme,
                "time.end=" + (11 / exact + 2));
        assertThat(speed(run, "front")).isCloseTo(exact, withinPercentage(1));
    }

    /** From finite differences, which lumping gives too, at 0.01 mm and 0.0002 ms. The gates' share of dI/dt matters. */
    @ParameterizedTest
    @CsvSource({"fenton-karma-3, 0.2, 0.463", "fenton-karma-3, 1, 0.316", "fenton-karma-4, 0.4, 0.312"})
    void gatedFrontsHaveTheSpeedsOfAnIndependentProgram(String cell, double tau, double expected) {
        assertThat(cableSpeed(tau, "tissue[0].cell=" + cell, "mesh.box.spacing=0.01", "model.mass=lumped"))
                .isCloseTo(expected, withinPercentage(1.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ten-tusscher-2006-m", "aliev-panfilov"})
    void aSmallRelaxationTimeSpeedsTheFront(String cell) {
        String[] settings = {"tissue[0].cell=" + cell, "time.end=7"};
        assertThat(cableSpeed(0.03, settings)).isGreaterThan(cableSpeed(0, settings));
    }

    @Test
    void speedGoesWithTheRootOfTheConductivity() {
        assertThat(cableSpeed(0.4, "tissue[0].conductivity=0.025 S/m", "time.end=16") / cableSpeed(0.4))
                .isCloseTo(0.5, withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4})
    void meshOrientationsDrawTogether(double tau) {
        assertThat(gapAcrossFibres(tau, 120.0 / 1024)).isBetween(0.0, 0.7 * gapAcrossFibres(tau, 120.0 / 512));
    }

    /** On the way round the boundary, the phase of one spiral makes one turn. */
    @Test
    void theSecondStimulusStartsASpiral() {
        Run run = run(
                "spiral",
                0.4,
                "mesh.box={ size = [120, 120], spacing = 1 }",
                "stimulus[1].region.box=[[0, 0], [60, 70]]",
                "time={ step = 0.2, end = 600 }");
        double[] now = run.lastFrame("Vm");
        double[] before = run.fields().pointArray("Vm", run.fields().frameCount() - 2);
        double[] phases = Stream.of(
                        IntStream.range(0, 120),
                        IntStream.range(0, 120).map(k -> 121 * k + 120),
                        IntStream.range(0, 120).map(k -> 121 * 121 - 1 - k),
                        IntStream.rangeClosed(0, 120).map(k -> 121 * (120 - k)))
                .flatMapToInt(side -> side)
                .mapToDouble(node -> Math.atan2(before[node] - 0.4, now[node] - 0.4))
                .toArray();
        double turns = IntStream.range(1, phases.length)
                .mapToDouble(k -> Math.IEEEremainder((phases[k] - phases[k - 1]) / (2 * Math.PI), 1))
                .sum();
        assertThat(Math.abs(turns)).isCloseTo(1, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.2, 0.4", "0.4, 0.4"})
    void aCathodeHasAVirtualAnodeAlongTheFibres(double inside, double outside) {
        Run run = cathode("tissue[0].relaxation={ intracellular = " + inside + ", extracellular = " + outside + " }");
        assertThat(run.activation("across")).isLessThan(2);
        assertThat(voltageAlongFibres(run)).isLessThan(-0.02);
    }

    /** Sepulveda et al. (1989): virtual electrodes need unequal anisotropy. */
    @Test
    void equalAnisotropyHasNoVirtualAnode() {
        assertThat(voltageAlongFibres(
                        cathode("tissue[0].extracellular={ along = '2.3172 S/m', across = '0.2435 S/m' }")))
                .isPositive();
    }

    private Run cathode(String setting) {
        return run(
                "virtual-electrodes",
                0,
                "mesh.box.spacing=0.25",
                "stimulus[0].region.box=[[0, 0], [0.5, 0.25]]",
                "time.step=0.02",
                "probe=[{ name = 'across', at = [0, 1.5] }]",
                setting);
    }

    /** At (4, 0), on a grid of 0.25 mm with 33 nodes along y. */
    private static double voltageAlongFibres(Run run) {
        return run.lastFrame("Vm")[16 * 33];
    }

    private double gapAcrossFibres(double tau, double spacing) {
        String[] aligned = {"mesh.box.spacing=" + spacing, "time.step=0.1"};
        Run crossed = run("mesh-orientation", tau, aligned[0], aligned[1], "mesh.fibres=[1, -1]");
        return speed(crossed, "rising") / speed(run("mesh-orientation", tau, aligned), "falling") - 1;
    }

    private double cableSpeed(double tau, String... settings) {
        return speed(run("relaxation", tau, joined(SHORT_CABLE, settings)), "front");
    }

    private Run run(String example, double tau, String... settings) {
        String[] relaxation = {"tissue[0].relaxation=" + tau};
        return Run.of(scratch, Path.of("examples", example + ".toml"), 1, joined(relaxation, settings));
    }

    private static String[] joined(String[] first, String[] second) {
        return Stream.concat(Stream.of(first), Stream.of(second)).toArray(String[]::new);
    }

    private static double speed(Run run, String name) {
        return requireNonNull(run.summary().velocities().get(name));
    }
}
