package auricle.mesh.generate;

import static auricle.mesh.Meshes.edge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoxTest {
    @ParameterizedTest
    @CsvSource({"1, 7, 6, 2, 1, 2", "2, 30, 40, 3, 2, 18", "3, 100, 288, 3, 3, 80"})
    void simplicesFillTheBoxAndMeetSideToSide(
            int dimension, int nodes, int elements, double tissue, double bath, int outerCellSides) {
        var box = new Box(Arrays.copyOf(new double[] {2, 1.5, 1}, dimension), 0.5, 1);
        Mesh mesh = box.mesh();
        assertThat(box.nodeCount()).isEqualTo(nodes).isEqualTo(mesh.nodeCount());
        assertThat(box.elementCount()).isEqualTo(elements).isEqualTo(mesh.elementCount());
        assertThat(Meshes.measure(mesh, Box.TISSUE_TAG)).isCloseTo(tissue, within(1e-12));
        assertThat(Meshes.measure(mesh, Box.BATH_TAG)).isCloseTo(bath, within(1e-12));
        var uses = Meshes.sides(mesh).values();
        assertThat(uses).containsOnly(1, 2);
        assertThat(Collections.frequency(uses, 1)).isEqualTo(outerCellSides * (dimension == 3 ? 2 : 1));

        boolean[] inBath = mesh.nodesOf(tag -> tag == Box.BATH_TAG);
        for (int node = 0; node < nodes; node++) {
            assertThat(inBath[node]).isEqualTo(mesh.coordinate(node, dimension - 1) >= box.size()[dimension - 1]);
        }
    }

    @Test
    void sixPositiveTetrahedraSurroundTheDiagonal() {
        Mesh cube = Meshes.box(1, 0, 1, 1, 1);
        assertThat(cube.elementCount()).isEqualTo(6);
        for (int e = 0; e < 6; e++) {
            assertThat(Meshes.corners(cube, e).stream().map(cube::point))
                    .containsAll(List.of(Vector3.ZERO, new Vector3(1, 1, 1)));
            assertThat(edge(cube, e, 1).cross(edge(cube, e, 2)).dot(edge(cube, e, 3)))
                    .isEqualTo(1);
            assertThat(cube.fibre(e)).isEqualTo(new Vector3(1, 0, 0));
            assertThat(cube.sheet(e)).isEqualTo(new Vector3(0, 1, 0));
        }
    }

    @Test
    void lengthsAreKeptWhereTheSpacingDoesNotDivideThem() {
        var box = new Box(new double[] {1, 0.1}, 0.3, 0.5);
        Mesh mesh = box.mesh();
        assertThat(mesh.nodeCount()).isEqualTo(16);
        assertThat(mesh.point(15)).isEqualTo(new Vector3(1, 0.6, 0));
    }

    @Test
    void theCountOfAnAbsurdBoxDoesNotOverflow() {
        assertThat(new Box(new double[] {20, 7, 3}, 1e-9, 0).elementCount()).isEqualTo(Long.MAX_VALUE);
    }
}
