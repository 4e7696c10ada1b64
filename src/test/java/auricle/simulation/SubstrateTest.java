package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubstrateTest {
    /**
     * A front of cubic cells along x. Sound myocardium never falls back, so all that the front can reach is activated.
     */
    private static final String SHEET = """
            [mesh]
            box = { size = [6, 4], spacing = 0.1 }

            [time]
            step = 0.05
            end = 30

            [output]
            every = 0

            [[tissue]]
            cell = "cubic"
            conductivity = "0.2 S/m"

            [[initial]]
            region = { box = [[0, 0, 0], [1, 9, 9]] }
            voltage = 30

            [[probe]]
            name = "near"
            at = [3, 0]

            [[probe]]
            name = "far"
            at = [5, 0]
            """;

    private static final String FIBROTIC = SHEET + """
            [[tissue]]
            tags = [20]
            cell = "cubic"
            conductivity = "0.05 S/m"
            """;

    private static final int TRIANGLES = 2 * 60 * 40;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"0, 0.45, 0.55", "1, 0.85, 1"})
    void aPatternTakesItsShareInPatchesOnAnyRankCount(double size, double leastAlike, double mostAlike) {
        String pattern = "substrate=[{ tag = 20, pattern = { share = 0.4, size = " + size + ", seed = 5 } }]";
        int[] tags = tags(1, pattern);
        assertThat(share(tags)).isCloseTo(0.4, within(1e-3));
        assertThat(tags(3, pattern)).isEqualTo(tags);
        assertThat(tags(1, pattern.replace("seed = 5", "seed = 6"))).isNotEqualTo(tags);
        // The two triangles of a square agree by chance with the probability 0.4^2 + 0.6^2.
        double alike = IntStream.range(0, TRIANGLES / 2)
                        .filter(square -> tags[2 * square] == tags[2 * square + 1])
                        .count()
                / (TRIANGLES / 2.0);
        assertThat(alike).isBetween(leastAlike, mostAlike);
    }

    @Test
    void aFieldIsAThresholdOrAProbability() throws IOException {
        String field = column(IntStream.range(0, TRIANGLES).mapToDouble(k -> k % 4 * 0.2));
        int[] above = tags(3, "substrate=[{ tag = 20, field = { file = '" + field + "', above = 0.3 } }]");
        assertThat(above)
                .isEqualTo(IntStream.range(0, TRIANGLES)
                        .map(k -> k % 4 < 2 ? 1 : 20)
                        .toArray());

        String drawn = "substrate=[{ tag = 20, field = { file = '" + field + "' } }]";
        int[] tags = tags(1, drawn);
        assertThat(tags(3, drawn)).isEqualTo(tags);
        for (int level = 0; level < 4; level++) {
            int first = level;
            double p = 0.2 * level;
            int[] alike = IntStream.range(0, TRIANGLES / 4)
                    .map(k -> tags[4 * k + first])
                    .toArray();
            assertThat(share(alike)).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / alike.length)));
        }
    }

    @Test
    void aFieldAtNodesIsAveragedOverEachElement() throws IOException {
        double[] points = Run.of(scratch, SHEET, 1, "time.end=0.05").maps().coordinates();
        String x = column(IntStream.range(0, points.length / 3).mapToDouble(node -> points[3 * node]));
        assertThat(tags(3, "substrate=[{ tag = 20, field = { file = '" + x + "', above = 4.5 } }]"))
                .isEqualTo(tags(1, "substrate=[{ tag = 20, region.side = { point = [4.5], normal = [1] } }]"))
                .satisfies(tags -> assertThat(share(tags)).isEqualTo(0.25));
    }

    @Test
    void theFrontSlowsInFibrosisByTheRootOfItsConductivity() {
        String[] cable = {"mesh.box={ size = [6], spacing = 0.02 }", "time.step=0.01"};
        Run sound = Run.of(scratch, SHEET, 1, cable);
        Run fibrotic =
                Run.of(scratch, FIBROTIC, 3, cable[0], cable[1], "substrate=[{ tag = 20, region.box = [[1.5], [6]] }]");
        assertThat(delay(fibrotic) / delay(sound)).isCloseTo(2, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"1, 4, false", "3, 4, false", "3, 3, true"})
    void theNarrowestLineBlocksUnlessItHasAGap(int ranks, double end, boolean passes) {
        Run run = Run.of(
                scratch,
                SHEET,
                ranks,
                "substrate=[{ kind = 'scar', line = { points = [[3.53, 0], [4.21, " + end + "]], width = 0.001 } }]");
        assertThat(run.activation("near")).isPositive();
        assertThat(run.summary().activation("far") != null).isEqualTo(passes);
    }

    @Test
    void aLineFollowsCurvedMyocardiumBetweenItsPoints() {
        // The line spans a quarter of a ring, whose chord passes 2.9 mm from the myocardium. It has round ends.
        Run run = Run.of(
                scratch,
                FIBROTIC,
                3,
                "mesh={ strip = { length = 25, thickness = 0.1, curvature = '1 /cm', spacing = 0.05 } }",
                "probe=[]",
                "time.end=0.05",
                "substrate=[{ tag = 20, line = { points = [[0, 0], [10, 10]], width = 2 } }]");
        assertThat(share(run.tags())).isCloseTo((5 * Math.PI + 1) / 25, within(0.005));
    }

    @Test
    void inABidomainAScarBlocksTheWaveAndCarriesItsPotential() {
        Run run = Run.of(
                scratch,
                Cases.STRIP,
                3,
                "substrate=[{ kind = 'scar', region.box = [[5, 0], [5.5, 1]] }]",
                "time.end=4",
                "output.every=4");
        double[] points = run.fields().coordinates();
        double[] potential = run.lastFrame("phi_e");
        double[] activation = run.maps().map("activation");
        // No current flows along a cable ahead of its front, so phi_e is level from there to the far end.
        double level = potential[
                IntStream.range(0, potential.length)
                        .filter(node -> Math.abs(points[3 * node] - 4.9) < 1e-6)
                        .findFirst()
                        .orElseThrow()];
        assertThat(level).isGreaterThan(1);
        for (int node = 0; node < potential.length; node++) {
            if (points[3 * node] > 5) {
                assertThat(potential[node]).isCloseTo(level, withinPercentage(1));
                assertThat(activation[node]).isNaN();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{ tag = 21, pattern.share = 0.1 } | is in the tags of no tissue",
                "{ tag = 20, kind = 'scar', pattern.share = 0.1 } | a scar has no cells",
                "{ tag = 20 } | does not say where it lies",
                "{ tag = 20, pattern.share = 30 } | 0.3 for 30%",
                "{ tag = 20, region.box = [[7, 7], [8, 8]] } | holds no myocardial element",
                "{ tag = 20, field.file = 'SHORT' } | has 3 values, and the mesh has 4,800 elements and 2,501 nodes",
                "{ tag = 20, field.file = 'LARGE' } | that of element 2 lies outside 0 to 1",
                "{ kind = 'scar', line.points = [[1, 1]] } | Give 2 to 1000 points"
            })
    void aFaultIsNamed(String substrate, String message) throws IOException {
        String setting = "substrate=["
                + substrate
                        .replace("SHORT", column(DoubleStream.of(0, 1, 1)))
                        .replace("LARGE", column(IntStream.range(0, TRIANGLES).asDoubleStream()))
                + "]";
        assertThatThrownBy(() -> tags(3, setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private int[] tags(int ranks, String substrate) {
        return Run.of(scratch, FIBROTIC, ranks, substrate, "time.end=0.05").tags();
    }

    private String column(DoubleStream values) throws IOException {
        return Files.write(
                        Files.createTempFile(scratch, "field", ".dat"),
                        values.mapToObj(String::valueOf).toList())
                .toString();
    }

    private static double share(int[] tags) {
        return (double) IntStream.of(tags).filter(tag -> tag == 20).count() / tags.length;
    }

    private static double delay(Run run) {
        return run.activation("far") - run.activation("near");
    }
}
