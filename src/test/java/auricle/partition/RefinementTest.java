package auricle.partition;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.comm.threads.ThreadRanks;
import auricle.mesh.FaceElements;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
    /** Two tetrahedra, a face of one, a fin, a cable, and a node in no element. */
    private static final Mesh MIXED = Meshes.of(
            new double[] {0, 0, 0, 1, 0, 0, 0.2, 1, 0, 0.1, 0.3, 2, 1, 1, 1, 3, 0, 0, 4, 1, 0, 9, 9, 9},
            new int[] {5, 6},
            new int[] {0, 1, 2, 3},
            new int[] {2, 1, 0},
            new int[] {4, 3, 2, 1},
            new int[] {1, 5, 4});

    private static Mesh refined(Mesh mesh, int times) {
        return Refinement.refine(ThreadRanks.alone(), Part.whole(mesh), times).mesh();
    }

    @Test
    void aBoxRefinesToTheBoxOfAQuarterTheSpacing() {
        for (double[] size : new double[][] {{3}, {2, 1}, {2, 1, 1}}) {
            Mesh fine = refined(Meshes.box(1, 1, size), 2);
            Mesh expected = Meshes.box(0.25, 1, size);
            assertThat(fine.nodeCount()).isEqualTo(expected.nodeCount());
            assertThat(shapes(fine)).isEqualTo(shapes(expected));
        }
    }

    @Test
    void childrenFillTheirParentsAndOldNodesStay() {
        Mesh fine = refined(MIXED, 2);
        assertThat(fine.coordinates()).startsWith(MIXED.coordinates());
        assertThat(fine.tags()).isSorted().hasSize(4 + 64 + 16 + 64 + 16);
        boolean[] faces = FaceElements.of(fine);
        for (int child = 0; child < fine.elementCount(); child++) {
            int parent = fine.tags()[child];
            double factor = Math.pow(4, MIXED.cornerCount(parent) - 1);
            assertThat(oriented(fine, child)
                            .times(factor)
                            .minus(oriented(MIXED, parent))
                            .length())
                    .isLessThan(1e-12);
            assertThat(faces[child]).isEqualTo(parent == 2);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 11})
    void thePartitionHasNoEffect(int ranks) {
        for (Mesh mesh : List.of(MIXED, Meshes.box(1, 1, 3, 2, 1))) {
            int[] owners = new Random(ranks).ints(mesh.nodeCount(), 0, ranks).toArray();
            PartAssertions.assertCutFrom(
                    refined(mesh, 2),
                    ThreadRanks.call(ranks, comm -> Refinement.refine(comm, Part.scatter(comm, mesh, owners), 2)));
        }
    }

    private static Vector3 oriented(Mesh mesh, int element) {
        Vector3 a = Meshes.edge(mesh, element, 1);
        return switch (mesh.cornerCount(element)) {
            case 2 -> a;
            case 3 -> a.cross(Meshes.edge(mesh, element, 2));
            default -> new Vector3(a.cross(Meshes.edge(mesh, element, 2)).dot(Meshes.edge(mesh, element, 3)), 0, 0);
        };
    }

    private static List<String> shapes(Mesh mesh) {
        return IntStream.range(0, mesh.elementCount())
                .mapToObj(e -> mesh.tags()[e] + " " + mesh.fibre(e) + mesh.sheet(e)
                        + Meshes.corners(mesh, e).stream()
                                .map(n -> mesh.point(n).toString())
                                .sorted()
                                .toList())
                .sorted()
                .toList();
    }
}
