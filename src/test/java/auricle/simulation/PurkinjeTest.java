package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.Python;
import auricle.Shared;
import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.mesh.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PurkinjeTest {
    /** A fibre of 10 mm that ends on a small block, across the ranks' borders. */
    static final String BLOCK = """
            [mesh]
            box = { size = [5, 3, 1.5], spacing = 0.25 }
            [time]
            step = 0.025
            end = 12
            [[tissue]]
            cell = "luo-rudy-1991"
            intracellular = { along = "2.668 mS/cm", across = "0.352 mS/cm" }
            extracellular = { along = "2.668 mS/cm", across = "0.352 mS/cm" }
            [model]
            kind = "monodomain"
            [purkinje]
            tree = [{ points = [[2, 1.5, 11.5], [2, 1.5, 1.5]] }]
            junction = { gain = 700 }
            stimulus = [{ name = "AV" }]
            probe = [{ name = "middle", at = [2, 1.5, 6] }]
            [checkpoint]
            every = 12
            """;

    private static final Path CUBOID = Path.of("examples/purkinje-cuboid.toml");

    @TempDir
    Path scratch;

    @Test
    void theCuboidShowsTheDelayAndPullAndPush() {
        SummaryFile summary =
                Run.of(scratch, CUBOID, 2, "time.end=19", "output.every=0").summary();
        assertThat(summary.junctionDelay().orthodromic()).isBetween(5.0, 15.0);
        assertThat(summary.junctionDelay().antidromic()).isNull();
        assertThat(speed(summary, "before")).isLessThan(0.75 * speed(summary, "trunk"));
        assertThat(speed(summary, "after")).isGreaterThan(speed(summary, "trunk"));
        assertThat(summary.purkinje().iterations().max()).isBetween(2, 6);
    }

    @Test
    void theMyocardiumCapturesTheNetworkAfterAShorterDelay() {
        Run run = Run.of(scratch, Path.of("examples/purkinje-retrograde.toml"), 2, "time.end=26", "output.every=0");
        assertThat(run.summary().junctionDelay().antidromic()).isBetween(2.0, 3.0);
        assertThat(run.activation("AV node")).isGreaterThan(run.activation("terminal") + 5);
        assertThat(run.text("junctions.csv").lines().toList().get(1)).startsWith("1,2,18,1.5,3,antidromic,2.");
    }

    @Test
    void theEikonalMapOfTheCuboidHasTheExactTimes() {
        Run run = Run.of(
                scratch,
                CUBOID,
                3,
                "model.kind=eikonal",
                "purkinje.speed=2 m/s",
                "tissue[0].speed={along='0.6 m/s',across='0.2 m/s'}");
        double terminal = (10 + Math.hypot(8, 2)) / 2;
        assertThat(run.activation("terminal")).isCloseTo(terminal, within(1e-4));
        assertThat(run.activation("junction")).isBetween(terminal + 5, terminal + 5.6);
        double far = Math.hypot(18 / 0.6, Math.hypot(1.5, 3) / 0.2);
        assertThat(run.activation("far") - terminal - 5).isBetween(far, 1.04 * far);
        assertThat(run.summary().junctionDelay().orthodromic()).isCloseTo(5, within(1e-9));
        assertThat(run.text("activated.csv"))
                .startsWith("time (ms),muscle,network\n0,0,")
                .endsWith(",1,1\n");
    }

    @Test
    void ranksBidomainAndExplicitCouplingAgree() {
        Run one = Run.of(scratch, BLOCK, 1);
        double delay = one.summary().junctionDelay().orthodromic();
        Run three = Run.of(scratch, BLOCK, 3);
        assertThat(three.lastFrame("Vm")).containsExactly(one.lastFrame("Vm"), within(0.02));
        assertThat(three.summary().junctionDelay().orthodromic()).isCloseTo(delay, within(1e-3));
        // With equal anisotropy ratios the bidomain is the monodomain.
        Run bidomain = Run.of(scratch, BLOCK, 2, "model.kind=bidomain");
        assertThat(bidomain.summary().junctionDelay().orthodromic()).isCloseTo(delay, within(2e-3));
        SummaryFile explicit =
                Run.of(scratch, BLOCK, 1, "purkinje.junction.coupling=explicit").summary();
        assertThat(explicit.purkinje().iterations().max()).isEqualTo(1);
        assertThat(Math.abs(explicit.junctionDelay().orthodromic() - delay)).isBetween(1e-3, 0.1);
        assertThat(one.summary().stimuli().get("AV").captured()).isEqualTo(1);
    }

    /**
     * Without ionic currents, what the stimulus brings ends up shared by the fibre and, with the gain, the myocardium.
     */
    @ParameterizedTest
    @ValueSource(strings = {"time.scheme=bdf2", "time.scheme=heun-cn", "time.scheme=explicit", "time.longest_step=5"})
    void aJunctionConservesCharge(String stepping) throws IOException {
        Files.writeString(scratch.resolve("inert.cell"), "voltage V = 0\npeak = 100\ncurrent = 0 * V\n");
        Run run = Run.of(
                scratch,
                BLOCK,
                3,
                "tissue[0].cell=" + scratch.resolve("inert.cell"),
                "purkinje.cell=" + scratch.resolve("inert.cell"),
                "purkinje.stimulus=[{region={tags=[1]},strength='10 pA/pF',duration=2}]",
                "time.step=1",
                stepping,
                "time.end=600",
                "output.every=600",
                "checkpoint.every=0",
                "purkinje.junction.tolerance=1e-10 uA",
                "solver.tolerance=1e-9");
        double fibre = 700 * 10 * 146.7 * Math.PI * 0.017 * 0.017;
        double level = 20 * fibre / (fibre + 140 * 5 * 3 * 1.5);
        assertThat(run.lastFrame("Vm")[0]).isCloseTo(level, withinPercentage(1));
    }

    /** Richardson's estimate, for smooth cells that leak, at a probe on each side of the junction. */
    @ParameterizedTest
    @CsvSource({"bdf1, 2", "bdf2, 4", "heun-cn, 4"})
    void aCoupledNetworkKeepsTheSchemesOrder(String scheme, double ratio) throws IOException {
        Path cell = Files.writeString(
                scratch.resolve("leaky.cell"), "voltage V = 0\npeak = 100\ncurrent = V / 2 + V^3 / 400\n");
        List<List<String>> traces = Stream.of(0.02, 0.01, 0.005)
                .map(step -> Run.of(
                        scratch,
                        BLOCK,
                        1,
                        "mesh.box={ size = [3, 3, 1.5], spacing = 0.5 }",
                        "tissue[0].cell=" + cell,
                        "purkinje.cell=" + cell,
                        "purkinje.tree=[{ points = [[2, 1.5, 4.5], [2, 1.5, 1.5]] }]",
                        "purkinje.probe=[{ name = 'fibre', at = [2, 1.5, 2] }]",
                        "probe=[{ name = 'block', at = [2, 1.5, 1.5] }]",
                        "purkinje.stimulus=[{ strength = '30 pA/pF', duration = 1 }]",
                        "purkinje.junction.tolerance=1e-12 uA",
                        "solver.tolerance=1e-11",
                        "checkpoint.every=0",
                        "time={ end = 2, step = " + step + ", scheme = '" + scheme + "' }"))
                .map(run -> run.text("probes.csv").lines().skip(1).toList())
                .toList();
        for (int column = 1; column <= 2; column++) {
            int probe = column;
            // The norm is over the last 0.8 ms, since the error at one time may pass through zero.
            double[][] values = IntStream.range(0, 3)
                    .mapToObj(level -> IntStream.rangeClosed(60, 100)
                            .mapToDouble(row -> Double.parseDouble(
                                    traces.get(level).get(row << level).split(",", -1)[probe]))
                            .toArray())
                    .toArray(double[][]::new);
            assertThat(SimulationTest.distance(values[0], values[1]) / SimulationTest.distance(values[1], values[2]))
                    .isCloseTo(ratio, withinPercentage(10));
        }
    }

    @Test
    void heunGivesTheJunctionsDelayOnAnyRanksAndAcrossAResume() {
        double delay = Run.of(scratch, BLOCK, 1, "time.step=0.005")
                .summary()
                .junctionDelay()
                .orthodromic();
        Run one = Run.of(scratch, BLOCK, 1, "time.scheme=heun-cn", "time.step=0.01");
        assertThat(one.summary().junctionDelay().orthodromic()).isCloseTo(delay, withinPercentage(1));
        Run first = Run.of(scratch, BLOCK, 2, "time.scheme=heun-cn", "time.step=0.01", "time.end=5");
        Run resumed = ResumeTest.resume(scratch, first, 3, () -> false, "time.scheme=heun-cn", "time.step=0.01");
        assertThat(resumed.lastFrame("Vm")).containsExactly(one.lastFrame("Vm"), within(0.02));
    }

    /** The second beat must end the macro steps while it is still in the network. */
    @Test
    void macroStepsKeepTwoBeatsThroughTheNetworkWithFewerSolves() {
        String[] beats = {
            "mesh.box={ size = [3, 3, 1], spacing = 0.25 }",
            "purkinje.tree=[{ points = [[2, 1.5, 11], [2, 1.5, 1]] }]",
            "tissue[0].cell=courtemanche-1998-af",
            "purkinje.cell=courtemanche-1998-af",
            "purkinje.stimulus=[{ start = [0, 300] }]",
            "probe=[{ name = 'corner', at = [0, 0, 0] }]",
            "measure.maps=['activations', 'apd']",
            "time.end=330",
            "output.every=0",
            "checkpoint.every=0",
            "time.longest_step=0"
        };
        SummaryFile exact = Run.of(scratch, BLOCK, 1, beats).summary();
        beats[beats.length - 1] = "time.longest_step=1";
        for (int ranks : new int[] {1, 3}) {
            SummaryFile macro = Run.of(scratch, BLOCK, ranks, beats).summary();
            for (String map : List.of("activation", "activation_2")) {
                assertThat(macro.probes().get("corner").get(map))
                        .isCloseTo(exact.probes().get("corner").get(map), within(0.02));
            }
            assertThat(macro.probes().get("corner").get("apd"))
                    .isCloseTo(exact.probes().get("corner").get("apd"), withinPercentage(0.2));
            assertThat(macro.iterations().mean())
                    .isLessThan(0.6 * exact.iterations().mean());
        }
    }

    @Test
    void aResumedRunEqualsAnUnbrokenOneAndMeshioReadsItsLines() {
        Run whole = Run.of(scratch, BLOCK, 1);
        Run resumed = ResumeTest.resume(scratch, Run.of(scratch, BLOCK, 2, "time.end=5"), 3, () -> false);
        assertThat(resumed.summary().resumedAt()).isEqualTo(5);
        assertThat(resumed.lastFrame("Vm")).containsExactly(whole.lastFrame("Vm"), within(0.02));
        assertThat(resumed.activation("middle")).isCloseTo(whole.activation("middle"), within(1e-6));
        assertThat(resumed.text("probes.csv"))
                .startsWith("time (ms),middle Vm (mV)\n0,-87\n")
                .hasLineCount(482);
        assertThat(Python.output("read_network.py", List.of(resumed.folder().toString())))
                .contains("line 61 ['activation', 'velocity'] 13");
        Run later = Run.of(
                scratch, BLOCK, 2, "checkpoint.start_from=" + whole.folder(), "time.end=1", "purkinje.stimulus=[]");
        assertThat(later.text("probes.csv").lines().toList().get(1).substring(2))
                .startsWith(whole.text("probes.csv").lines().toList().getLast().substring(3, 8));
    }

    @Test
    void anAccessoryPathwayPassesJunctionsBothWaysOnAnyRanks() {
        String[] settings = {
            "model.kind=eikonal",
            "mesh.ventricle.spacing=1.5",
            "purkinje.speed=3 m/s",
            "tissue[0].speed={along='0.67 m/s',across='0.3 m/s'}",
            "stimulus=[{region={sphere={centre=[-20,0,-6],radius=2}}}]",
            "purkinje.stimulus[0].start=20"
        };
        Run one = Run.of(scratch, Path.of("examples/purkinje-ventricle.toml"), 1, settings);
        Run three = Run.of(scratch, Path.of("examples/purkinje-ventricle.toml"), 3, settings);
        SummaryFile.Conduction network = one.summary().purkinje();
        assertThat(network.junctions()).isEqualTo(379);
        assertThat(network.antidromic()).isPositive();
        assertThat(network.orthodromic()).isGreaterThan(100);
        assertThat(three.summary().purkinje().antidromic()).isEqualTo(network.antidromic());
        assertThat(three.maps().map("activation")).containsExactly(one.maps().map("activation"), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file = 'DATA/True_%stree.vtu'",
                "fractal = { file = 'DATA/crtdemo_%sendo_heart_cut.obj', trunk = [[27, -41, -34]], junctions = 150 }"
            })
    void realVentriclesAreWhollyActivated(String tree) {
        String toml = """
                [mesh]
                file = 'DATA/crtdemo_mesh_oriented.vtk'
                unit = "mm"
                fibres = { file = 'DATA/crtdemo_f0_oriented.vtk' }
                [[tissue]]
                speed = { along = "0.6 m/s", across = "0.25 m/s" }
                [purkinje]
                speed = "2 m/s"
                stimulus = [{}]
                tree = [{ %s }, { %s }]
                """.formatted(tree.formatted("LV"), tree.formatted("RV"));
        Run run = Run.of(
                scratch, toml.replace("DATA", Shared.file("data/purkinje").toString()), 3);
        assertThat(run.summary().purkinje().junctions()).isEqualTo(tree.startsWith("file") ? 95 + 149 : 300);
        List<double[]> sources = run.text("junctions.csv")
                .lines()
                .filter(row -> row.contains("orthodromic"))
                .map(row -> row.split(",", -1))
                .map(row -> IntStream.of(2, 3, 4, 8)
                        .mapToDouble(k -> Double.parseDouble(row[k]))
                        .toArray())
                .toList();
        double[] points = run.maps().coordinates();
        double[] times = run.maps().map("activation");
        for (int node = 0; node < times.length; node++) {
            Vector3 at = Vector3.at(points, node);
            // No path is faster than a straight one along the fibres.
            double straight = sources.stream()
                    .mapToDouble(source ->
                            source[3] + Vector3.at(source, 0).minus(at).length() / 0.6)
                    .min()
                    .orElseThrow();
            assertThat(times[node]).isFinite().isGreaterThan(straight - 1e-3);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            purkinje.gap_resistance=500 kΩ                      | exceeds the 51.9 kOhm
            purkinje.tree=[]                                    | the network has no tree
            purkinje.tree[0].points=[[0,0,50],[0,0,40]]         | more than 2 mm from the myocardium
            purkinje.tree[0].points=[[0,0,1e7],[0,0,0]]         | would have more than 2,000,000 nodes
            purkinje.tree[0].points=[[1],[1]]                   | has no line
            purkinje.tree[0].segments=[[0,2]]                   | cannot be 2
            purkinje.tree[0]={fractal={trunk=[[0]],junctions=5}} | no triangles for this tree
            purkinje.tree[0]={file='absent.vtu'}                | names no file
            purkinje.stimulus[0].region={box=[[9],[10]]}        | holds no node of the network
            """)
    void badNetworksAreRefused(String setting, String message) {
        assertThatThrownBy(() -> Run.of(scratch, BLOCK, 2, setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anIterationThatDivergesSaysWhy() {
        assertThatThrownBy(
                        () -> Run.of(scratch, BLOCK, 2, "purkinje.junction={resistance='20 kOhm',max_iterations=10}"))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("did not converge");
    }

    private static double speed(SummaryFile summary, String probe) {
        return summary.probes().get(probe).get("velocity");
    }
}
