package auricle.partition;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a rank's part against the whole mesh. */
public final class PartAssertions {
    private PartAssertions() {}

    /** Each part must be exactly what cutting the whole mesh by the same owners gives. */
    public static void assertCutFrom(Mesh whole, List<Part> parts) {
        int[] owners = new int[whole.nodeCount()];
        Arrays.fill(owners, -1);
        for (int rank = 0; rank < parts.size(); rank++) {
            Part part = parts.get(rank);
            for (int node = 0; node < part.owners().length; node++) {
                if (part.owners()[node] == rank) {
                    assertThat(owners[(int) part.nodeIds()[node]]).isEqualTo(-1);
                    owners[(int) part.nodeIds()[node]] = rank;
                }
            }
        }
        assertThat(owners).doesNotContain(-1);
        Splitter splitter = new Splitter(whole, owners, parts.size());
        for (int rank = 0; rank < parts.size(); rank++) {
            assertThat(described(parts.get(rank))).isEqualTo(described(splitter.part(rank)));
        }
    }

    /** Nodes in any order, and elements in theirs. */
    private static List<String> described(Part part) {
        Mesh mesh = part.mesh();
        Stream<String> nodes = IntStream.range(0, mesh.nodeCount())
                .mapToObj(n -> part.nodeIds()[n] + " " + part.owners()[n] + " " + mesh.point(n))
                .sorted();
        Stream<String> elements = IntStream.range(0, mesh.elementCount())
                .mapToObj(e -> part.elementIds()[e] + " " + mesh.tags()[e] + " " + mesh.fibre(e) + mesh.sheet(e)
                        + Meshes.corners(mesh, e).stream()
                                .map(n -> part.nodeIds()[n])
                                .toList());
        return Stream.concat(nodes, elements).toList();
    }
}
