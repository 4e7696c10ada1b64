package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.Lengthy;
import auricle.Shared;
import auricle.comm.RunFailedException;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplicitTest {
    private static final String EXPLICIT = "time.scheme=explicit";
    private static final String IMPLICIT = "model.mass=half";

    private static final String ATRIUM = """
            [mesh]
            file = "FILE"
            unit = "UNIT"
            [time]
            step = 0.05
            end = 40
            [solver]
            tolerance = 1e-5
            [[tissue]]
            cell = "courtemanche-1998"
            conductivity = "0.4 S/m"
            [[stimulus]]
            region = { sphere = { centre = CENTRE, radius = RADIUS } }
            strength = "60 pA/pF"
            duration = 2
            [output]
            every = 0
            """;

    @TempDir
    Path scratch;

    /** The meshes have slivers, flaps with next to no membrane, and the line elements of a bilayer. */
    @ParameterizedTest
    @CsvSource({"left-ct/Test_endo_Labels.pts, um, 3", "left-mri/mesh_clipped_mitral.vtk, mm, 4"})
    void agreesWithTheImplicitSchemeOnRealAtria(String file, String unit, double radius) {
        compareOnAtrium(file, unit, radius);
    }

    @Lengthy
    @ParameterizedTest
    @CsvSource({
        "biatrial-bilayer/Bilayer_Combined_all_Lines_IAC.pts, um, 4",
        "left-dtmri/Labelled.pts, um, 3",
        "right-dtmri/Labelled.pts, um, 3",
        "left-vtk/LA_model.vtk, mm, 4",
        "left-obj/LA_geometry.obj, mm, 8",
        "four-chamber/heartT4.node, mm, 12"
    })
    void agreesWithTheImplicitSchemeOnTheOtherAtria(String file, String unit, double radius) {
        compareOnAtrium(file, unit, radius);
    }

    private void compareOnAtrium(String file, String unit, double radius) {
        Path path = Shared.file("data/atria/" + file);
        Mesh mesh = MeshFiles.read(path, OptionalDouble.of(unit.equals("um") ? 1e-3 : 1));
        Vector3 centre = mesh.centre(mesh.elementCount() / 3);
        String toml = ATRIUM.replace("FILE", path.toString())
                .replace("UNIT", unit)
                .replace("CENTRE", List.of(centre.x(), centre.y(), centre.z()).toString())
                .replace("RADIUS", Double.toString(radius));
        double[] implicit = Run.of(scratch, toml, 2, IMPLICIT).maps().map("activation");
        double[] one = Run.of(scratch, toml, 1, EXPLICIT).maps().map("activation");
        Run broken = Run.of(scratch, toml, 3, EXPLICIT, "time.end=10.15", "checkpoint.every=20");
        double[] three = ResumeTest.resume(scratch, broken, 3, () -> false, EXPLICIT)
                .maps()
                .map("activation");
        assertThat(difference(one, implicit)).isLessThan(0.03);
        assertThat(difference(three, one)).isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            time.potential_every=0      | solver.tolerance=1e-6
            time.potential_every=0.1    | solver.tolerance=1e-6
            time.potential_every=0      | model.currents=gauss-points
            time.potential_every=0      | stimulus=[{kind='extracellular',region={box=[[0,0,0],[1,3,2]]},strength='-900 uA',duration=2},{kind='ground',region={box=[[6,0,0],[6,3,2]]}}]
            time.potential_every=output | stimulus=[{kind='voltage',region={box=[[0,0,1.5],[1,3,2]]},strength=-1500,duration=2},{kind='ground',region={box=[[6,0,0],[6,3,2]]}}]
            """)
    void aBidomainUnderABathAgreesWithTheImplicitScheme(String potential, String other) {
        String[] common = {potential, other, "time.step=0.01", "time.end=5", "output.every=5", EXPLICIT};
        Run explicit = Run.of(scratch, Cases.SLAB, 3, common);
        common[5] = IMPLICIT;
        Run implicit = Run.of(scratch, Cases.SLAB, 1, common);
        assertThat(difference(explicit.maps().map("activation"), implicit.maps().map("activation")))
                .isLessThan(0.02);
        assertThat(difference(explicit.lastFrame("phi_e"), implicit.lastFrame("phi_e")))
                .isLessThan(0.1);
    }

    /** With cells that conduct better than the space around them, a held remainder is at its least stable. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "0.3"})
    void aStiffBidomainStaysStable(String interval) {
        String[] settings = {
            "mesh.box={ size = [6, 0.2], spacing = 0.04, bath = 0.4 }",
            "tissue[0].tags=[1]",
            "bath=[{ tags = [2], conductivity = '2 S/m' }]",
            "tissue[0].extracellular='0.05 S/m'",
            "probe=[{ name = 'far', at = [4] }]",
            "time={ step = 0.1, end = 20, potential_every = " + interval + " }",
            EXPLICIT
        };
        Run run = Run.of(scratch, Cases.STRIP, 2, settings);
        assertThat(run.activation("far")).isBetween(4.0, 12.0);
        assertThat(Arrays.stream(run.lastFrame("Vm"))
                        .filter(voltage -> voltage != 0)
                        .toArray())
                .isNotEmpty();
        assertThat(Arrays.stream(run.lastFrame("Vm")).filter(voltage -> voltage != 0))
                .allMatch(voltage -> Math.abs(voltage - 30) < 0.1);
    }

    @Test
    void aNurbsFrontHasItsKnownVelocity() {
        Run run = Run.of(scratch, IsogeometricTest.STRIP, 3, EXPLICIT, "mesh.nurbs.spacing=0.05", "time.step=0.005");
        assertThat(run.summary().velocities().get("front")).isCloseTo(0.560, withinPercentage(1.5));
    }

    @Test
    void aNetworkExcitesTheMyocardiumAfterTheImplicitDelay() {
        double delay = Run.of(scratch, PurkinjeTest.BLOCK, 1, IMPLICIT, "time.step=0.01")
                .summary()
                .junctionDelay()
                .orthodromic();
        Run one = Run.of(scratch, PurkinjeTest.BLOCK, 1, EXPLICIT, "time.step=0.01");
        assertThat(one.summary().junctionDelay().orthodromic()).isCloseTo(delay, withinPercentage(3));
        Run broken = Run.of(scratch, PurkinjeTest.BLOCK, 2, EXPLICIT, "time.step=0.01", "time.end=5");
        Run resumed = ResumeTest.resume(scratch, broken, 3, () -> false, EXPLICIT, "time.step=0.01");
        assertThat(difference(resumed.maps().map("activation"), one.maps().map("activation")))
                .isLessThan(1e-3);
    }

    /** What is left are the probes' sums, once in 200 steps, and the ranks' talks about the deadline. */
    @Test
    void aStepHasOneExchangeAndNoSolveOrReduction() {
        Map<String, Double> numbers = Run.of(
                        scratch, Cases.STRIP, 3, EXPLICIT, "model.kind=monodomain", "time.end=40", "output.every=0")
                .numbers();
        assertThat(numbers.get("iterations.max")).isZero();
        assertThat(numbers.get("traffic.reductions")).isLessThan(0.1);
        assertThat(numbers.get("traffic.exchanges.max")).isBetween(1.0, 1.1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aBlowUpIsNamedWithItsPlace(int ranks) {
        assertThatThrownBy(() -> Run.of(scratch, Cases.STRIP, ranks, EXPLICIT, "model.kind=monodomain", "time.step=1"))
                .isInstanceOf(RunFailedException.class)
                .hasMessageMatching("The run blew up at t = .* at node \\d+ .*lower time.step.*");
    }

    /** The root mean square of the difference over that of the reference, where both have a value. */
    private static double difference(double[] values, double[] reference) {
        int[] both = IntStream.range(0, values.length)
                .filter(node -> Double.isFinite(values[node] + reference[node]))
                .toArray();
        assertThat(both.length).isGreaterThan(100);
        assertThat((double) both.length)
                .isGreaterThan(0.9
                        * (double) Arrays.stream(reference)
                                .filter(Double::isFinite)
                                .count());
        return Math.sqrt(IntStream.of(both)
                        .mapToDouble(node -> Math.pow(values[node] - reference[node], 2))
                        .sum()
                / IntStream.of(both)
                        .mapToDouble(node -> reference[node] * reference[node])
                        .sum());
    }
}
