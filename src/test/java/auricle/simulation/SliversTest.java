package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.generate.Box;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Slivers cover next to no tissue, so a strip with them must behave as one without. */
class SliversTest {
    private static final int COLUMNS = 81;
    private static final int ROWS = 11;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theyChangeNeitherTheWaveNorTheSolversProgress(int ranks) throws IOException {
        Run fair = Run.of(scratch, Cases.STRIP, 1, "time.end=12");
        Run damaged = Run.of(
                scratch,
                Cases.STRIP,
                ranks,
                "time.end=12",
                "mesh={ file = '" + damagedStrip() + "', unit = 'mm', fibres = [1] }");
        assertThat(damaged.messages())
                .anyMatch(text -> text.contains("Nearly flat: 48 elements. Their stiffness is regularised"));
        assertThat(damaged.activation("far")).isCloseTo(fair.activation("far"), withinPercentage(0.1));
        assertThat(damaged.summary().iterations().mean()).isLessThan(25);
    }

    /** Flaps hang from one edge of the strip, and some triangles are split at a point next to one of their sides. */
    private Path damagedStrip() throws IOException {
        Mesh strip = new Box(new double[] {8, 1}, 0.1, 0).mesh();
        List<String> points = new ArrayList<>();
        IntStream.range(0, strip.nodeCount())
                .forEach(node -> points.add(strip.coordinate(node, 0) + " " + strip.coordinate(node, 1) + " 0"));
        List<String> triangles = new ArrayList<>();
        for (int element = 0; element < strip.elementCount(); element++) {
            int a = strip.node(element, 0);
            int b = strip.node(element, 1);
            int c = strip.node(element, 2);
            if (element % 50 == 6) {
                Vector3 split = strip.point(a)
                        .plus(strip.point(b))
                        .times(0.499999)
                        .plus(strip.point(c).times(2e-6));
                int m = points.size();
                points.add(split.x() + " " + split.y() + " 0");
                triangles.addAll(List.of(triangle(a, b, m), triangle(b, c, m), triangle(c, a, m)));
            } else {
                triangles.add(triangle(a, b, c));
            }
        }
        for (int column = 2; column < COLUMNS; column += 5) {
            triangles.add(triangle(column * ROWS, points.size(), points.size() + 1));
            points.addAll(List.of(0.1 * column + " -0.1 0", (0.1 * column + 1e-5) + " -0.05 0"));
        }
        Files.writeString(scratch.resolve("strip.elem"), triangles.size() + "\n" + String.join("\n", triangles) + "\n");
        return Files.writeString(scratch.resolve("strip.pts"), points.size() + "\n" + String.join("\n", points) + "\n");
    }

    private static String triangle(int a, int b, int c) {
        return "Tr " + a + " " + b + " " + c + " 1";
    }
}
