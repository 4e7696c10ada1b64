package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolsTest {
    /** The action potential lasts about 250 ms. */
    private static final String CABLE = """
            [mesh]
            box = { size = [10], spacing = 0.2 }

            [time]
            step = 0.1
            end = 800

            [output]
            every = 0

            [[tissue]]
            cell = "fenton-karma-3"
            conductivity = "0.1 S/m"
            surface_to_volume = "100 /mm"

            [[stimulus]]
            name = "drive"
            region = { box = [[0], [1]] }
            strength = "1 pA/pF"
            duration = 1
            """;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "period = 350, pulses = 2, extra = [160, 100] | 0 350 510 610",
                "start = 10, period = 50, pulses = 3, bursts = 2, pause = 400 | 10 60 110 510 560 610",
                "period = 300, pulses = 2, decrement = 40, shortest = 200 | 0 300 560 820 1040 1260",
                "period = 0.5, pulses = 1, decrement = 0.1, shortest = 0.2 | 0 0.4 0.7 0.9",
                "start = [5, 9], extra = [3] | 5 9 12"
            })
    void pulsesStartWhenTheProtocolSays(String keys, String times) throws IOException {
        double[] expected =
                Stream.of(times.split(" ")).mapToDouble(Double::parseDouble).toArray();
        String pulse = "region.box = [[0], [1]], strength = '1 pA/pF', duration = 0.1";
        Case problem = CaseReader.read(
                Files.writeString(scratch.resolve("case.toml"), CABLE),
                List.of(
                        "stimulus=[{ " + pulse + ", " + keys + " }, { " + pulse + ", after = '1', start = 7 }]",
                        "time.end=2000"),
                Optional.empty());
        assertThat(starts(problem, 0)).containsExactly(expected, within(1e-9));
        assertThat(starts(problem, 1)).containsExactly(new double[] {expected[expected.length - 1] + 7}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void onlyPulsesOutsideTheRefractoryPeriodCapture(int ranks) {
        Run run = Run.of(scratch, CABLE, ranks, "stimulus[0].start=[0, 60, 400, 460, 799.5, 900]");
        assertThat(run.summary().stimuli().get("drive"))
                .isEqualTo(new SummaryFile.Pulses(5, 2, Arrays.asList(true, false, true, false, null)));
        assertThat(run.messages()).anyMatch(line -> line.contains("no wave from those at 60, 460 ms"));
    }

    @Test
    void aWeakPulseIsWarnedOf() {
        Run run = Run.of(scratch, CABLE, 1, "stimulus[0].strength='0.01 pA/pF'", "time.end=60");
        assertThat(run.summary().activation().activatedNodes()).isZero();
        assertThat(run.messages()).anyMatch(line -> line.startsWith("Warning: Stimulus drive: 0 of 1 pulse captured"));
    }

    @Test
    void aPassingWaveIsNoCapture() {
        Run run = Run.of(
                scratch,
                CABLE,
                3,
                "stimulus[1]={ region.box = [[7], [8]], strength = '0.001 pA/pF', duration = 1 }",
                "time.end=60");
        assertThat(run.summary().activation().activatedNodes()).isEqualTo(51);
        assertThat(run.summary().stimuli().get("2").each()).containsExactly(false);
    }

    @Test
    void captureIsKeptInCheckpoints() {
        String starts = "stimulus[0].start=[0, 60, 400]";
        Run first = Run.of(scratch, CABLE, 2, starts, "time.end=401", "checkpoint.every=401");
        Run resumed = ResumeTest.resume(scratch, first, 3, () -> false, starts, "time.end=460");
        assertThat(resumed.summary().stimuli().get("drive").each()).containsExactly(true, false, true);
    }

    @Test
    void prepacedCellsStandAtTheirPhaseOfAPacedBeat() throws IOException {
        // Uncoupled, each node is a lone cell. The reference is one that the run itself paces.
        String[] common = {"tissue[0].cell=courtemanche-1998", "tissue[0].conductivity=0", "time.step=0.02"};
        Run paced = Run.of(
                scratch,
                CABLE,
                1,
                with(
                        common,
                        "mesh.box={ size = [1], spacing = 1 }",
                        "stimulus=[{ region.tags = [1], strength = '20 pA/pF', duration = 2, period = 500, pulses = 9 }]",
                        "probe=[{ name = 'cell', at = [0] }]",
                        "time.end=2000"));
        double[][] trace = paced.text("probes.csv")
                .lines()
                .skip(1)
                .map(row -> Stream.of(row.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .filter(row -> row[0] >= 1500)
                .toArray(double[][]::new);
        double upstroke =
                Stream.of(trace).filter(row -> row[1] > -30).findFirst().orElseThrow()[0];

        // Node k was activated 9k + 20 ms before the start, and the last one never.
        String map = column(IntStream.range(0, 51).mapToDouble(node -> node == 50 ? -1 : 580 - 9 * node));
        Run run = Run.of(
                scratch,
                CABLE,
                3,
                with(
                        common,
                        "stimulus=[]",
                        "time.end=0.02",
                        "output.every=1",
                        "prepacing={ activation.file = '" + map + "', cycle_length = 500, beats = 3, at = 600 }"));
        double[] voltage = run.fields().pointArray("Vm", 0);
        for (int node = 0; node < 51; node++) {
            double time = node == 50 ? 1999.9 : upstroke + 9 * node + 20;
            double expected =
                    Stream.of(trace).filter(row -> row[0] >= time).findFirst().orElseThrow()[1];
            assertThat(voltage[node]).as("node %d", node).isCloseTo(expected, within(0.3));
        }
    }

    @Test
    void anEarlierRunsMapSetsThePhasesAsItsColumnDoes() throws IOException {
        Run earlier = Run.of(
                scratch,
                CABLE,
                1,
                "stimulus=[{ region.box = [[0], [1]], strength = '1 pA/pF', duration = 2 }]",
                "time.end=40");
        String rest = ", cycle_length = 500, beats = 1, at = 50 }";
        String[] tables = {
            "prepacing={ activation = { file = '" + earlier.folder().resolve("maps.xdmf") + "', array = 'activation' }",
            "prepacing={ activation.file = '"
                    + column(DoubleStream.of(earlier.maps().map("activation"))) + "'"
        };
        List<double[]> voltages = Stream.of(tables)
                .map(table -> Run.of(scratch, CABLE, 3, "stimulus=[]", table + rest, "time.end=0.1", "output.every=1"))
                .map(run -> run.fields().pointArray("Vm", 0))
                .toList();
        assertThat(voltages.getFirst()).containsExactly(voltages.getLast());
        assertThat(DoubleStream.of(voltages.getFirst()).distinct()).hasSizeGreaterThan(20);
    }

    @Test
    void aMapOfAnotherMeshIsRefused() throws IOException {
        String prepacing =
                "prepacing={ activation.file = '" + column(DoubleStream.of(1, 2)) + "', cycle_length = 500 }";
        assertThatThrownBy(() -> Run.of(scratch, CABLE, 3, prepacing))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has 2 values, and the mesh has 51 nodes");
    }

    private static double[] starts(Case problem, int stimulus) {
        int[] switches = problem.stimuli().get(stimulus).switches();
        return IntStream.range(0, switches.length / 2)
                .mapToDouble(pulse -> switches[2 * pulse] * problem.time().step())
                .toArray();
    }

    private String column(DoubleStream values) throws IOException {
        return Files.write(
                        scratch.resolve("map.dat"),
                        values.mapToObj(String::valueOf).toList())
                .toString();
    }

    private static String[] with(String[] common, String... more) {
        return Stream.concat(Stream.of(common), Stream.of(more)).toArray(String[]::new);
    }
}
