package auricle.purkinje;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.Shared;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshFiles;
import auricle.mesh.surface.Bvh;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FractalTreeTest {
    private static final SourceLocation HERE = SourceLocation.of("test");
    private static final Mesh SHEET = Meshes.box(1, 0, 40, 30);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 150, 1000})
    void itHasTheTerminalsThatWereAskedFor(int count) {
        Network network = Network.of(grown(count, 1), Optional.empty(), HERE);
        assertThat(network.terminals()).hasSize(count);
        assertThat(network.mesh().elementCount()).isEqualTo(network.mesh().nodeCount() - 1);
        assertThat(Arrays.stream(network.distances())).allMatch(Double::isFinite);
    }

    @Test
    void theSeedAloneDecidesIt() {
        assertThat(grown(50, 3).coordinates())
                .isEqualTo(grown(50, 3).coordinates())
                .isNotEqualTo(grown(50, 4).coordinates());
    }

    @ParameterizedTest
    @ValueSource(strings = {"crtdemo_LVendo_heart_cut.obj", "crtdemo_RVendo_heart_cut.obj"})
    void itLiesOnARealEndocardiumAndCoversIt(String name) {
        Mesh surface = MeshFiles.read(Shared.file("data/purkinje/" + name), OptionalDouble.of(1));
        Mesh tree = new FractalTree(List.of(surface.point(0)), 200, 30, 1).on(surface, HERE);
        Bvh facets = new Bvh(surface);
        Bvh lines = new Bvh(tree);
        double area = IntStream.range(0, surface.elementCount())
                .mapToDouble(surface::measure)
                .sum();
        assertThat(IntStream.range(0, tree.nodeCount()))
                .allMatch(node -> facets.nearest(tree.point(node)).distance() < 1e-9);
        assertThat(IntStream.range(0, surface.elementCount()))
                .allMatch(triangle -> lines.nearest(surface.centre(triangle)).distance() < 2 * Math.sqrt(area / 200));
    }

    @Test
    void polylinesWithTheirOwnPointsAreJoined() {
        double[] points = {0, 0, 0, 1, 0, 0, 1, 0, 0, 2, 1, 0, 1, 0, 0, 2, -1, 0};
        Mesh given = Meshes.of(
                points, new int[] {0, 1}, new int[] {2, 3}, new int[] {4, 5}, new int[] {1, 0}, new int[] {1, 2});
        Network network = Network.of(given, Optional.of(new Vector3(2, 1.2, 0)), HERE);
        assertThat(network.mesh().elementCount()).isEqualTo(3);
        assertThat(network.roots()).containsExactly(2);
        assertThat(network.terminals()).containsExactly(0, 3);
    }

    private static Mesh grown(int count, int seed) {
        return new FractalTree(List.of(new Vector3(0, 15, 0), new Vector3(10, 15, 0)), count, 30, seed).on(SHEET, HERE);
    }
}
