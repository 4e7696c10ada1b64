package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IsogeometricTest {
    /** D = 0.1 mm^2/ms. */
    static final String STRIP = """
            probe = [{ name = "a", at = [4] }, { name = "b", at = [7] }]
            velocity = [{ name = "front", from = "a", to = "b" }]
            [mesh]
            nurbs = { shape = "plane", size = [9, 0.1], spacing = 0.1 }
            [time]
            step = 0.01
            end = 13
            [[tissue]]
            cell = "rogers-mcculloch"
            conductivity = "0.14 S/m"
            [[initial]]
            region = { box = [[0, 0], [1, 1]] }
            voltage = 100
            [output]
            every = 0
            """;

    private static final Path ATRIUM = Path.of("examples/figure-of-eight.toml");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mesh.nurbs.degree=2",
                "mesh.nurbs.degree=3",
                "mesh.box={size=[9,0.025],spacing=0.025}",
                "mesh.box={size=[9,0.025,0.025],spacing=0.025}"
            })
    void theFrontHasTheSpeedOfRogersMcCulloch(String mesh) {
        SummaryFile summary =
                Run.of(scratch, STRIP, 1, mesh, "model.currents=gauss-points").summary();
        assertThat(summary.velocities().get("front")).isCloseTo(0.560, withinPercentage(1));
    }

    /** The reference takes dI/dt at the nodes of a fine cable, which the exact McKean fronts validate. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | bdf2    | mesh.nurbs.degree=2
            3 | heun-cn | mesh.nurbs={shape="plane",size=[9,0.05],spacing=0.05,degree=3}
            3 | bdf2    | mesh.box={size=[9,0.025],spacing=0.025}
            """)
    void aHyperbolicFrontAtGaussPointsHasTheVelocityOfAFineNodalCable(int ranks, String scheme, String mesh) {
        String relaxation = "tissue[0].relaxation=0.3";
        double nodal = Run.of(
                        scratch,
                        STRIP,
                        1,
                        relaxation,
                        "mesh.box={size=[9],spacing=0.005}",
                        "time.step=0.0025",
                        "time.end=16")
                .summary()
                .velocities()
                .get("front");
        SummaryFile gauss = Run.of(
                        scratch,
                        STRIP,
                        ranks,
                        relaxation,
                        mesh,
                        "model.currents=gauss-points",
                        "time.scheme=" + scheme,
                        "time.step=0.005",
                        "time.end=16")
                .summary();
        assertThat(Math.abs(nodal / 0.560 - 1))
                .as("the effect of the relaxation")
                .isGreaterThan(0.03);
        assertThat(gauss.velocities().get("front")).isCloseTo(nodal, withinPercentage(0.5));
    }

    /** The fibres run around the cylinder, so the front along it has the speed across them. */
    @Test
    void aBidomainFrontRunsAlongACylinderOnThreeRanks() {
        String toml = STRIP.replace("conductivity = \"0.14 S/m\"", """
                intracellular = { along = "1 S/m", across = "0.21 S/m" }
                extracellular = { along = "0.5 S/m", across = "0.42 S/m" }""");
        Run run = Run.of(
                scratch,
                toml,
                3,
                "mesh.nurbs={shape='cylinder',size=[0.2,6],spacing=0.1}",
                "probe[0].at=[0.2,0,3]",
                "probe[1].at=[0.2,0,5]",
                "initial[0].region.box=[[-1,-1,0],[1,1,1]]",
                "time.end=9",
                "output.every=9");
        assertThat(run.summary().velocities().get("front")).isCloseTo(0.560, withinPercentage(1));
        // In one dimension phi_e = -(V - mean V) si / (si + se). The mean is that of the integral.
        double[] voltage = run.lastFrame("Vm");
        double[] potential = run.lastFrame("phi_e");
        DoubleSummaryStatistics means = IntStream.range(0, voltage.length)
                .mapToDouble(node -> 3 * potential[node] + voltage[node])
                .summaryStatistics();
        assertThat(means.getMax() - means.getMin()).isLessThan(0.01);
        assertThat(means.getAverage())
                .isCloseTo(Arrays.stream(voltage).average().orElseThrow(), withinPercentage(2));
    }

    @Test
    void theAtriumIsTheSameOnOneRankAndResumedOnThree() throws IOException {
        String toml = Files.readString(ATRIUM);
        String[] settings = {
            "mesh.nurbs.size=[6,5,5.5]",
            "mesh.nurbs.spacing=0.6",
            "solver.tolerance=1e-8",
            "stimulus=[{region={tags=[4]},strength='20 pA/pF',duration=2}]",
            "checkpoint.every=5",
            "output.every=5",
            "time.end=10"
        };
        Run one = Run.of(scratch, toml, 1, settings);
        String[] shorter =
                Stream.concat(Stream.of(settings), Stream.of("time.end=5")).toArray(String[]::new);
        Run three = ResumeTest.resume(scratch, Run.of(scratch, toml, 2, shorter), 3, () -> false, settings);
        assertThat(three.summary().resumedAt()).isEqualTo(5);
        assertThat(one.summary().activation().activatedNodes()).isGreaterThan(200);
        assertThat(three.summary().activation().activatedNodes())
                .isEqualTo(one.summary().activation().activatedNodes());
        assertThat(three.lastFrame("Vm")).containsExactly(one.lastFrame("Vm"), within(1e-3));
        assertThat(three.lastFrame("phi_e")).containsExactly(one.lastFrame("phi_e"), within(1e-3));
        assertThat(three.summary().iterations().mean()).isLessThan(30);
    }

    @Test
    void modelsThatMeetShareTheirCurrents() {
        String toml = STRIP.replace("cell = \"rogers-mcculloch\"", "cell = \"luo-rudy-1991\"")
                        .replace("voltage = 100", "voltage = 20")
                + """
                [[substrate]]
                tag = 2
                region = { box = [[5, -1], [10, 1]] }
                [[tissue]]
                tags = [2]
                cell = "courtemanche-1998"
                conductivity = "0.14 S/m"
                """;
        String[] fine = {"mesh.nurbs.spacing=0.025", "mesh.nurbs.size=[9,0.025]", "time.scheme=bdf1"};
        double gauss = Run.of(scratch, toml, 3, fine).activation("b");
        double nodes = Run.of(scratch, toml, 1, "mesh.box={size=[9],spacing=0.01}", "time.scheme=bdf1")
                .activation("b");
        assertThat(gauss).isCloseTo(nodes, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            mesh.nurbs.spacing=1e-5                                   | more than 4,000,000 control points
            mesh.refine=1                                             | mesh.refine cannot be combined with a NURBS surface
            mesh.nurbs.degree=1                                       | cannot be 1

            substrate=[{kind='scar',region={tags=[1]}}]               | a scar cannot be combined with a NURBS surface
            mesh.nurbs.laplace={from={tags=[1]},to={box=[[0],[0,1]]}} | overlap
            """)
    void badSurfacesAreRefused(String setting, String message) {
        assertThatThrownBy(() -> Run.of(scratch, STRIP, 2, setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
