package auricle.mesh.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Chambers;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeshStatisticsTest {
    @Test
    void aCubeHasItsMeasures() {
        MeshStatistics statistics = MeshStatistics.of(Meshes.box(2, 0, 2, 2, 2));
        assertThat(statistics.size()).isEqualTo(new Vector3(2, 2, 2));
        assertThat(statistics.edges().mean()).isCloseTo(2 * (12 + 6 * Math.sqrt(2) + Math.sqrt(3)) / 19, within(1e-12));
        // A sixth of the unit cube, whose edges have a mean square of 10 / 6.
        assertThat(statistics.quality().min()).isCloseTo(Math.sqrt(2) / Math.pow(10.0 / 6, 1.5), within(1e-12));
        assertThat(statistics.tags())
                .singleElement()
                .satisfies(group -> assertThat(group.measure()).isCloseTo(8, within(1e-12)));
        assertThat(statistics.flaws()).isEqualTo(new MeshDefects(0, 0, 0, 0, 0, 0, 0));
        assertThat(statistics.pieces()).isOne();
    }

    @Test
    void eachDefectIsCounted() {
        double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 0, 1e6, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, -1};
        MeshStatistics statistics = MeshStatistics.of(Meshes.of(
                points,
                new int[] {0, 1, 2, 3},
                new int[] {1, 2, 0, 3},
                new int[] {0, 1, 2, 8},
                new int[] {0, 1, 2, 4},
                new int[] {0, 1, 3},
                new int[] {6, 7}));
        assertThat(statistics.flaws()).isEqualTo(new MeshDefects(1, 1, 1, 1, 1, 0, 0));
        assertThat(statistics.pieces()).isEqualTo(2);
        assertThat(statistics.faces()).isOne();
        assertThat(statistics.openings()).isEmpty();
        assertThat(statistics.size()).isEqualTo(new Vector3(1, 1, 3));
    }

    @Test
    void openingsAreToldFromPinholes() {
        Mesh tube = Chambers.cylinder(10, 40, 100, 80);
        Mesh damaged = Chambers.with(
                tube.withElements(IntStream.range(0, tube.elementCount())
                        .filter(e -> e != 5000)
                        .toArray()),
                new double[] {0, 0, 0},
                1000,
                1001,
                tube.nodeCount());
        MeshStatistics statistics = MeshStatistics.of(damaged);
        assertThat(statistics.flaws().pinholes()).isOne();
        assertThat(statistics.flaws().nonManifoldEdges()).isOne();
        assertThat(MeshStatistics.of(tube).openings()).hasSize(2).allSatisfy(loop -> {
            assertThat(loop.perimeter()).isCloseTo(2000 * Math.sin(Math.PI / 100), within(1e-9));
            assertThat(Math.abs(loop.centre().length() - 20)).isCloseTo(20, within(1e-9));
        });
    }
}
