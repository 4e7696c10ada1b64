package auricle.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RegionTest {
    private static final Mesh CABLE = Meshes.box(0.1, 0.2, 0.9);

    @Test
    void aBoxHoldsItsBoundaryDespiteRounding() {
        for (int node = 0; node < CABLE.nodeCount(); node++) {
            double[] point = {node / 10.0, 0, 0};
            assertThat(select(new Region.Box(point, point), CABLE)).containsExactly(node);
        }
    }

    @Test
    void aBoxHoldsItsBoundaryInAFileOfSinglePrecision() {
        double[] coordinates = Meshes.box(0.1, 0, 300).coordinates();
        Arrays.setAll(coordinates, k -> (float) coordinates[k]);
        var box = new Region.Box(new double[] {290.3, 0, 0}, new double[] {290.6, 0, 0});
        assertThat(select(box, Meshes.of(coordinates))).containsExactly(2903, 2904, 2905, 2906);
    }

    @Test
    void aBoxBetweenNodesIsEmpty() {
        assertThat(select(new Region.Box(new double[] {0.1001, 0, 0}, new double[] {0.1999, 1, 1}), CABLE))
                .isEmpty();
    }

    /** 515 points of the cubic lattice lie within a radius of 5, and 30 of them on the sphere. */
    @Test
    void aSphereHoldsItsLatticePoints() {
        Mesh cube = Meshes.box(0.1, 0, 1.2, 1.2, 1.2);
        double[] centre = {0.6, 0.7, 0.5};
        assertThat(select(new Region.Sphere(centre, 0.5), cube)).hasSize(515);
        assertThat(select(new Region.Sphere(centre, 0.4999), cube)).hasSize(485);
    }

    @Test
    void aTagHoldsTheNodesThatItSharesWithOthers() {
        assertThat(select(new Region.Tags(Set.of(2, 7)), CABLE)).containsExactly(9, 10, 11);
    }

    @Test
    void aListNamesNodesByTheirNumberInTheInput() {
        assertThat(new Region.Nodes(new long[] {1, 40, 77}).select(Meshes.box(1, 0, 2), new long[] {77, 0, 40}))
                .containsExactly(true, false, true);
    }

    private static int[] select(Region region, Mesh mesh) {
        boolean[] held =
                region.select(mesh, LongStream.range(0, mesh.nodeCount()).toArray());
        return IntStream.range(0, held.length).filter(node -> held[node]).toArray();
    }
}
