package auricle.mesh.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.Python;
import auricle.Shared;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshOptions.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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

    @Test
    void everyMeshThatMeshioReadsHasItsCountsAndCoordinates() throws IOException {
        List<String> files;
        try (Stream<Path> all = Files.walk(Shared.file("data").toRealPath())) {
            files = all.map(Path::toString)
                    .filter(name -> name.matches(".*\\.(node|stl|vtk|obj|e|gen|msh|vtu|xdmf)"))
                    .filter(name -> !name.matches(".*(clipped_mitral|test_4.1|bath_sides|f0_oriented).*"))
                    .toList();
        }
        List<String> lines =
                Python.output("mesh/format/count_meshes.py", files).lines().toList();
        assertThat(lines).hasSameSizeAs(files).hasSizeGreaterThan(25);
        for (int k = 0; k < files.size(); k++) {
            Mesh mesh = MeshFiles.read(Path.of(files.get(k)), OptionalDouble.of(1));
            String[] found = lines.get(k).split(" ", -1);
            assertThat(mesh.nodeCount() + " " + mesh.elementCount())
                    .as(files.get(k))
                    .isEqualTo(found[0] + " " + found[1]);
            // meshio reads some in single precision.
            assertThat(Arrays.stream(mesh.coordinates()).sum())
                    .as(files.get(k))
                    .isCloseTo(
                            Double.parseDouble(found[2]),
                            within(1e-7
                                    * Arrays.stream(mesh.coordinates())
                                            .map(Math::abs)
                                            .sum()));
        }
    }

    /** Quadrilaterals count twice, and the 5.1 layout announces one offset more than it has cells. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            atria/left-mri/mesh_clipped_mitral.vtk, 13940, 27038
            formats/gmsh/test_4.1_ascii.msh, 6, 4
            formats/gmsh/test_4.1_bin.msh, 6, 4
            formats/tetgen/2D_0_to_1mm_800_elements_bath_sides.node, 441, 800
            opencarp/square/Square_i.pts, 10201, 20000
            """)
    void theOthersHaveTheCountsOfTheirHeaders(String name, int nodes, int elements) {
        Mesh mesh = MeshFiles.read(Shared.file("data/" + name), OptionalDouble.of(1));
        assertThat(mesh.nodeCount()).isEqualTo(nodes);
        assertThat(mesh.elementCount()).isEqualTo(elements);
    }

    @Test
    void fibresComeFromAFileOfPointsAlone() {
        Origin fibres = Origin.ofFile(Shared.file("data/purkinje/crtdemo_f0_oriented.vtk"));
        Mesh mesh = MeshFiles.load(
                        Shared.file("data/purkinje/crtdemo_mesh_oriented.vtk"),
                        MeshOptions.ASSUMING_MM.withFibres(fibres))
                .mesh();
        assertThat(IntStream.range(0, mesh.elementCount())
                        .mapToDouble(e -> mesh.fibre(e).length()))
                .allMatch(length -> Math.abs(length - 1) < 1e-6);
    }

    @Test
    void chastesFibresAndSheetsAreThoseOfItsFirstRow() throws IOException {
        Mesh mesh = MeshFiles.read(Shared.file("data/formats/tetgen/box_heart.node"), OptionalDouble.of(1));
        double[] row = Arrays.stream(Files.readAllLines(Shared.file("data/formats/tetgen/box_heart.ortho"))
                        .get(1)
                        .strip()
                        .split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(mesh.fibre(0).dot(Vector3.at(row, 0))).isCloseTo(1, within(1e-5));
        assertThat(mesh.sheet(0).dot(Vector3.at(row, 1))).isCloseTo(1, within(1e-5));
    }
}
