package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RhythmTest {
    private static final String PACED = """
            mesh.box = { size = [10], spacing = 0.2 }
            time = { step = 0.1, end = 3900 }
            solver.tolerance = 1e-10
            output.every = 0
            measure = { maps = ["activations", "cycle_length", "dominant_frequency"], window = 2000 }
            tissue = [{ cell = "fenton-karma-3", conductivity = "0.1 S/m" }]
            probe = [{ name = "far", at = [10] }]
            [[stimulus]]
            region = { box = [[0], [1]] }
            strength = "1 pA/pF"
            duration = 1
            start = [0, 700, 1300, 1750, 2200, 2650, 3100, 3550]
            """;

    @TempDir
    Path scratch;

    @Test
    void theMapsFollowThePacingOfTheLastWindowOnAnyRanksAndAcrossACheckpoint() {
        Run run = Run.of(scratch, PACED, 1);
        assertThat(run.maps().map("activations")).containsOnly(8);
        assertThat(run.maps().map("activation_1")).isEqualTo(run.maps().map("activation"));
        assertThat(run.maps().map("activation_8")[0]).isBetween(3550.0, 3551.0);
        assertThat(run.summary().probes().get("far").get("cycle_length")).isCloseTo(450, within(0.5));
        assertThat(Arrays.stream(run.maps().map("dominant_frequency")))
                .allMatch(hertz -> Math.abs(hertz - 1000.0 / 450) < 0.02);

        Run parts = Run.of(scratch, PACED, 3, "time.end=2273.3", "checkpoint.every=5000");
        ResumeTest.resume(scratch, parts, 2, () -> false);
        for (String map :
                List.of("activations", "activation_5", "activation_8", "cycle_length", "dominant_frequency")) {
            assertThat(parts.maps().map(map)).containsExactly(run.maps().map(map), within(1e-4));
        }
    }

    @Test
    void aNodeAtRestHasNoRhythm() {
        Run run = Run.of(scratch, PACED, 1, "stimulus[0].strength=1e-4 pA/pF", "time.end=700");
        assertThat(run.maps().map("activations")).containsOnly(0);
        assertThat(DoubleStream.concat(
                        Arrays.stream(run.maps().map("cycle_length")),
                        Arrays.stream(run.maps().map("dominant_frequency"))))
                .allMatch(value -> value.isNaN());
    }

    /**
     * At t = 0 the voltage falls by 100 mV across one layer of elements: a uniform sheet of dipoles. Its potential is
     * sigma / (4 pi sigma_b) times that step times the solid angle, averaged over the layer. On the axis of a rectangle
     * with half sides a and b, the angle is 4 atan(a b / (d sqrt(a^2 + b^2 + d^2))).
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aPlaneFrontGivesThePotentialOfItsSolidAngle(int ranks) {
        Run run = Run.of(scratch, """
                mesh.box = { size = [4, 3, 2], spacing = 0.5 }
                time = { step = 0.01, end = 0.01 }
                tissue = [{ cell = "cubic", conductivity = { along = "0.2 S/m", across = "0.03 S/m" } }]
                initial = [
                    { region = { box = [[0, 0, 0], [4, 3, 2]] }, voltage = -80 },
                    { region = { box = [[0, 0, 0], [2, 3, 2]] }, voltage = 20 },
                ]
                measure.medium = "0.5 S/m"
                catheter = [{ name = "c", poles = [[3.1, 1.5, 1], [30, 1.5, 1], [-1, 1.5, 1]] }]
                """, ranks);
        List<String> lines = run.text("electrograms.csv").lines().toList();
        assertThat(lines.getFirst()).isEqualTo("time (ms),c 1 (mV),c 2 (mV),c 3 (mV),c 1-2 (mV),c 2-3 (mV)");
        assertThat(lines).hasSize(3);
        double[] read = Arrays.stream(lines.get(1).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] exact = {0, sheet(3.1), sheet(30), sheet(-1), sheet(3.1) - sheet(30), sheet(30) - sheet(-1)};
        for (int k = 1; k < exact.length; k++) {
            assertThat(read[k]).isCloseTo(exact[k], withinPercentage(0.2));
        }
    }

    @Test
    void aBidomainsCatheterReadsWhatItsProbesDo() {
        Run run = Run.of(
                scratch,
                Cases.STRIP,
                3,
                "model.kind=bidomain",
                "time.end=2",
                "probe=[{name='a', at=[1.33, 0.5]}, {name='b', at=[3, 1]}]",
                "electrogram=[{name='pair', electrode='a', reference='b'}]",
                "catheter=[{name='c', poles=[[1.33, 0.5], [3, 1]]}]");
        assertThat(run.summary().electrograms().get("c 1-2"))
                .isEqualTo(run.summary().electrograms().get("pair"));
        assertThat(run.summary().electrograms().get("c 1-2").peakToPeak()).isGreaterThan(1);
    }

    private static double sheet(double x) {
        double angle = IntStream.range(0, 1000)
                .mapToDouble(k -> x - 2 - 0.5 * (k + 0.5) / 1000)
                .map(d -> 4 * Math.atan(1.5 / (d * Math.sqrt(3.25 + d * d))))
                .average()
                .orElseThrow();
        return 0.2 / 0.5 * 100 * angle / (4 * Math.PI);
    }
}
