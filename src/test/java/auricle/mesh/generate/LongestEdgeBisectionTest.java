package auricle.mesh.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.mesh.FaceElements;
import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.Meshes;
import auricle.mesh.statistics.MeshStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongestEdgeBisectionTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anIrregularMeshReachesTheEdgeAndKeepsItsMeasureAndBoundary(int dimension) {
        Mesh coarse = shaken(Meshes.box(1, 0, Arrays.copyOf(new double[] {3, 2, 2}, dimension)), dimension);
        Mesh fine = LongestEdgeBisection.refine(MeshData.of(coarse), 0.3, _ -> false)
                .mesh();
        MeshStatistics survey = MeshStatistics.of(fine);
        assertThat(survey.edges().max()).isBetween(0.2, 0.30001);
        assertThat(survey.quality().min())
                .isGreaterThan(MeshStatistics.of(coarse).quality().min() / 4);
        assertThat(survey.flaws().invertedTetrahedra()).isZero();
        assertThat(Meshes.measure(fine, 1)).isCloseTo(Meshes.measure(coarse, 1), within(1e-9));
        assertThat(boundary(fine)).isCloseTo(boundary(coarse), within(1e-9));
        assertThat(LongestEdgeBisection.elementCount(coarse, 0.3, _ -> false))
                .isCloseTo(fine.elementCount(), withinPercentage(50));
        assertThat(fine.coordinates()).startsWith(coarse.coordinates());
    }

    @Test
    void aKeptRegionIsCutOnlyNearTheOthersAndConforms() {
        Mesh coarse = shaken(Meshes.box(1, 6, 2, 2, 1), 3);
        Mesh fine = LongestEdgeBisection.refine(MeshData.of(coarse), 0.35, Meshes::isBath)
                .mesh();
        assertThat(boundary(fine)).isCloseTo(boundary(coarse), within(1e-9));
        assertThat(far(fine)).isEqualTo(far(coarse));
        int[] myocardium = IntStream.range(0, fine.elementCount())
                .filter(e -> fine.tags()[e] == 1)
                .toArray();
        assertThat(MeshStatistics.of(fine.withElements(myocardium)).edges().max())
                .isLessThan(0.35001);
    }

    @Test
    void inAMixedMeshFacesStayFacesAndFieldsFollow() {
        double[] points = {0, 0, 0, 2, 0, 0, 0, 1.5, 0, 0, 0, 1, -1, -1, 0, 0, 0, 4};
        float[] fibres = {1, 0, 0, 0, 1, 0, 0, 0, 1, -1, 0, 0, 0, -1, 0};
        // A tetrahedron, one of its faces, one of its edges, a flap on another, and a line from its tip.
        Mesh coarse = Meshes.of(
                        points,
                        new int[] {0, 1, 2, 3},
                        new int[] {1, 2, 3},
                        new int[] {0, 2},
                        new int[] {0, 1, 4},
                        new int[] {3, 5})
                .withAxes(fibres, new float[0]);
        float[] positions = new float[points.length];
        IntStream.range(0, 6).forEach(node -> coarse.point(node).store(positions, node));
        MeshData data = LongestEdgeBisection.refine(
                new MeshData(
                        coarse,
                        Map.of("position", new Field(3, positions)),
                        Map.of("parent", new Field(1, new float[] {0, 1, 2, 3, 4})),
                        List.of()),
                0.4,
                _ -> false);
        Mesh fine = data.mesh();
        assertThat(MeshStatistics.of(fine).edges().max()).isLessThan(0.40001);
        assertThat(MeshStatistics.of(fine).flaws().coincidentNodes()).isZero();
        boolean[] faces = FaceElements.of(fine);
        for (int element = 0; element < faces.length; element++) {
            int parent = fine.tags()[element];
            assertThat(faces[element]).isEqualTo(parent == 1 || parent == 2);
            assertThat(fine.fibre(element)).isEqualTo(coarse.fibre(parent));
            assertThat(data.elementFields().get("parent").values()[element]).isEqualTo((float) parent);
        }
        for (int tag = 0; tag < 5; tag++) {
            assertThat(Meshes.measure(fine, tag)).isCloseTo(coarse.measure(tag), within(1e-12));
        }
        for (int k = 0; k < fine.coordinates().length; k++) {
            assertThat((double) data.nodeFields().get("position").values()[k]).isEqualTo(fine.coordinates()[k]);
        }
    }

    private static long far(Mesh mesh) {
        return IntStream.range(0, mesh.elementCount())
                .filter(e -> mesh.centre(e).z() > 5)
                .count();
    }

    /** The measure of the sides that one element has, which a hanging node would raise. */
    private static double boundary(Mesh mesh) {
        return Meshes.sides(mesh).entrySet().stream()
                .filter(side -> side.getValue() != 2)
                .map(side -> side.getKey().stream().mapToInt(node -> node).toArray())
                .mapToDouble(nodes -> nodes.length == 1
                        ? 1
                        : Meshes.of(mesh.coordinates(), nodes).measure(0))
                .sum();
    }

    private static Mesh shaken(Mesh mesh, int dimension) {
        Random random = new Random(1);
        double[] coordinates = mesh.coordinates().clone();
        Arrays.setAll(coordinates, k -> coordinates[k] + (k % 3 < dimension ? random.nextDouble(-0.15, 0.15) : 0));
        return Mesh.uniform(coordinates, dimension + 1, mesh.connectivity(), mesh.tags());
    }
}
