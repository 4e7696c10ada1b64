package auricle.mesh.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.Shared;
import auricle.mesh.Mesh;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatientMeshesTest {
    /** The figures are from NumPy's reading of the same files; the last is the sum of the unit fibres' |x|. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            biatrial-bilayer/Bilayer_Combined_all_Lines_IAC, 50949, 119504, 97937, 1506123, 33795.984231, 62698.72
            left-ct/Test_endo_Labels, 17707, 34213, 34213, 430143, 1681.111847, 14507.58
            left-dtmri/Labelled, 60100, 119477, 119477, 1587587, 5394.436139, 51286.20
            right-dtmri/Labelled, 61643, 122620, 122620, 233860, 5197.208840, 53068.02
            """)
    void readAsNumPyReadsThem(
            String name, int nodes, int elements, int triangleCount, int tagSum, double area, double fibreSum) {
        Mesh mesh = MeshFiles.read(Shared.file("data/atria/" + name + ".pts"), OptionalDouble.empty());
        assertThat(mesh.nodeCount()).isEqualTo(nodes);
        assertThat(mesh.elementCount()).isEqualTo(elements);
        assertThat(Arrays.stream(mesh.tags()).sum()).isEqualTo(tagSum);
        int[] triangles = IntStream.range(0, elements)
                .filter(e -> mesh.cornerCount(e) == 3)
                .toArray();
        assertThat(triangles).hasSize(triangleCount);
        assertThat(Arrays.stream(triangles).mapToDouble(mesh::measure).sum()).isCloseTo(area, within(1e-6));
        assertThat(IntStream.range(0, elements)
                        .mapToDouble(e -> Math.abs(mesh.fibre(e).x()))
                        .sum())
                .isCloseTo(fibreSum, within(0.01));
    }
}
