package auricle.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.Shared;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.NodeGraph;
import auricle.mesh.format.MeshFiles;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"geometric", "metis"})
class PartitionerTest {
    /** METIS aims at 3%, and with two constraints may miss by a little. */
    private static final double IMBALANCE = 1.05;

    private final Partitioner partitioner;

    PartitionerTest(String name) {
        partitioner = name.equals("metis") ? Partitioner.best() : Partitioner.geometric();
        assumeTrue(partitioner.name().equals(name), "METIS is absent");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7})
    void myocardiumAndBathAreEachBalanced(int parts) {
        Mesh mesh = Meshes.box(0.25, 3, 6, 4, 1);
        int[] owners = partitioner.owners(mesh, Meshes::isBath, parts);
        assertBalanced(owners, parts, node -> mesh.coordinate(node, 2) <= 1);
        assertBalanced(owners, parts, node -> mesh.coordinate(node, 2) > 1);
    }

    /** A straight cut across the strip severs 21 edges along it and 20 diagonals. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void aStripIsCutAcross(int parts) {
        Mesh strip = Meshes.box(1, 0, 20, 299);
        assertThat(cut(strip, partitioner.owners(strip, Meshes::isBath, parts)))
                .isLessThan((int) (1.25 * 41 * (parts - 1)));
    }

    @Test
    void aPatientsAtriumIsBalancedWithASmallCut() {
        Mesh mesh = MeshFiles.read(Shared.file("data/atria/left-ct/Test_endo_Labels.pts"), OptionalDouble.empty());
        int[] owners = partitioner.owners(mesh, _ -> false, 3);
        assertBalanced(owners, 3, _ -> true);
        assertThat(cut(mesh, owners)).isLessThan(3 * mesh.nodeCount() / 30);
    }

    @Test
    void separateComponentsAndUnusedNodesAreBalanced() {
        int[][] lines = IntStream.range(0, 300)
                .mapToObj(k -> new int[] {3 * k, 3 * k + 1})
                .toArray(int[][]::new);
        int[] owners = partitioner.owners(Meshes.of(new double[3 * 900], lines), _ -> false, 3);
        assertBalanced(owners, 3, node -> node % 3 < 2);
        assertThat(owners).hasSize(900).containsOnly(0, 1, 2);
    }

    @Test
    void withMoreRanksThanNodesNoneGetsTwo() {
        int[] owners = partitioner.owners(Meshes.box(1, 0, 3), Meshes::isBath, 9);
        assertThat(Arrays.stream(owners)).hasSize(4).doesNotHaveDuplicates().allMatch(rank -> rank >= 0 && rank < 9);
    }

    @Test
    void callsAtTheSameTimeGiveTheSameAnswer() {
        Mesh mesh = Meshes.box(1, 0, 60, 60);
        int[] expected = partitioner.owners(mesh, Meshes::isBath, 5);
        IntStream.range(0, 8)
                .parallel()
                .forEach(_ ->
                        assertThat(partitioner.owners(mesh, Meshes::isBath, 5)).isEqualTo(expected));
    }

    private static void assertBalanced(int[] owners, int parts, IntPredicate counts) {
        int[] sizes = new int[parts];
        IntStream.range(0, owners.length).filter(counts).forEach(node -> sizes[owners[node]]++);
        double mean = Arrays.stream(sizes).average().orElseThrow();
        assertThat(Arrays.stream(sizes)).allMatch(size -> size > 0 && size <= IMBALANCE * mean, "near " + mean);
    }

    private static int cut(Mesh mesh, int[] owners) {
        NodeGraph graph = NodeGraph.of(mesh);
        int ends = 0;
        for (int node = 0; node < owners.length; node++) {
            for (int k = graph.start(node); k < graph.end(node); k++) {
                ends += owners[node] == owners[graph.neighbour(k)] ? 0 : 1;
            }
        }
        return ends / 2;
    }
}
