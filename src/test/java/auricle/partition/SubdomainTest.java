package auricle.partition;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.NodeGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubdomainTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void subdomainsCoverTheMesh(int ranks) {
        Mesh mesh = Meshes.box(0.5, 1, 4, 2, 1);
        assertCover(mesh, Partitioner.best().owners(mesh, Meshes::isBath, ranks), ranks);
        assertCover(mesh, new Random(1).ints(mesh.nodeCount(), 0, ranks).toArray(), ranks);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 11})
    void mixedElementsUnusedNodesAndEmptyRanksAreCovered(int ranks) {
        double[] coordinates = new Random(1).doubles(3 * 8).toArray();
        Mesh mesh = Meshes.of(coordinates, new int[][] {{0, 1, 2, 3}, {3, 2, 5}, {6, 7}});
        assertCover(mesh, Partitioner.best().owners(mesh, _ -> false, ranks), ranks);
    }

    @Test
    void rankZeroMayOwnNothing() {
        assertCover(Meshes.box(1, 0, 3), new int[] {2, 2, 1, 1}, 3);
    }

    /** A strip 11 nodes wide cannot be numbered with neighbours closer than 11. */
    @Test
    void neighboursGetCloseNumbersWhateverTheInputsOrder() {
        Mesh strip = Meshes.box(1, 0, 10, 80);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, strip.nodeCount()).boxed().toList());
        Collections.shuffle(order, new Random(1));
        Mesh numbered =
                numbered(strip.renumbered(order.stream().mapToInt(n -> n).toArray()));
        assertThat(numbered.coordinates()).isEqualTo(numbered(strip).coordinates());
        NodeGraph graph = NodeGraph.of(numbered);
        for (int node = 0; node < numbered.nodeCount(); node++) {
            for (int k = graph.start(node); k < graph.end(node); k++) {
                assertThat(graph.neighbour(k) - node).isLessThanOrEqualTo(2 * 11);
            }
        }
    }

    private static Mesh numbered(Mesh mesh) {
        var comm = ThreadRanks.alone();
        int[] zeros = new int[mesh.nodeCount()];
        return Subdomain.of(comm, Part.scatter(comm, mesh, zeros), zeros, 1)
                .part()
                .mesh();
    }

    /** Nodes with even numbers in the input form the first group. */
    private static void assertCover(Mesh whole, int[] owners, int ranks) {
        List<long[]> owned = ThreadRanks.call(ranks, comm -> {
            Part part = comm.rank() == 0 ? Part.scatter(comm, whole, owners) : Part.scatter(comm, null, null);
            int[] groups =
                    Arrays.stream(part.nodeIds()).mapToInt(id -> (int) (id % 2)).toArray();
            Subdomain subdomain = Subdomain.of(comm, part, groups, 2);
            assertNodes(whole, owners, subdomain);
            assertElements(whole, owners, subdomain);
            long[] ids = subdomain.part().nodeIds();
            double[] field = Arrays.stream(ids).mapToDouble(id -> id + 0.5).toArray();
            assertThat(subdomain.halo().extended(Arrays.copyOf(field, subdomain.ownedCount())))
                    .isEqualTo(field);
            return Arrays.copyOf(ids, subdomain.ownedCount());
        });
        assertThat(owned.stream().flatMapToLong(Arrays::stream).sorted().toArray())
                .isEqualTo(LongStream.range(0, whole.nodeCount()).toArray());
    }

    private static void assertNodes(Mesh whole, int[] owners, Subdomain subdomain) {
        Part part = subdomain.part();
        assertThat(subdomain.totalNodes()).isEqualTo(whole.nodeCount());
        assertThat(part.nodeIds()).doesNotHaveDuplicates();
        boolean[] used = part.mesh().nodesOf(_ -> true);
        for (int node = 0; node < used.length; node++) {
            int id = (int) part.nodeIds()[node];
            assertThat(part.mesh().point(node)).isEqualTo(whole.point(id));
            assertThat(part.owners()[node]).isEqualTo(owners[id]);
            assertThat(owners[id] == subdomain.comm().rank()).isEqualTo(node < subdomain.ownedCount());
            if (node < subdomain.ownedCount()) {
                assertThat(id % 2).isEqualTo(node < subdomain.groupStarts()[1] ? 0 : 1);
            } else {
                assertThat(used[node]).as("a ghost is a corner").isTrue();
            }
        }
    }

    private static void assertElements(Mesh whole, int[] owners, Subdomain subdomain) {
        Part part = subdomain.part();
        int rank = subdomain.comm().rank();
        int[] touching = IntStream.range(0, whole.elementCount())
                .filter(e -> Meshes.corners(whole, e).stream().anyMatch(node -> owners[node] == rank))
                .toArray();
        assertThat(subdomain.totalElements()).isEqualTo(whole.elementCount());
        assertThat(part.elementIds())
                .isEqualTo(Arrays.stream(touching).asLongStream().toArray());
        for (int e = 0; e < touching.length; e++) {
            assertThat(Meshes.corners(part.mesh(), e).stream().map(node -> (int) part.nodeIds()[node]))
                    .isEqualTo(Meshes.corners(whole, touching[e]));
            assertThat(part.mesh().tags()[e]).isEqualTo(whole.tags()[touching[e]]);
            assertThat(part.mesh().fibre(e)).isEqualTo(whole.fibre(touching[e]));
            assertThat(part.mesh().sheet(e)).isEqualTo(whole.sheet(touching[e]));
        }
    }
}
