package auricle.partition;

import auricle.mesh.Mesh;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Cuts a whole mesh into its parts, each in time proportional to its own size. */
final class Splitter {
    private final Mesh mesh;
    private final int[] owners;
    private final Buckets owned;
    private final Buckets touching;
    private final int[] ghostOf;
    private final int[] localIndex;

    Splitter(Mesh mesh, int[] owners, int ranks) {
        this.mesh = mesh;
        this.owners = owners;
        owned = new Buckets(ranks);
        for (int node = 0; node < owners.length; node++) {
            owned.add(owners[node], node);
        }
        touching = new Buckets(ranks);
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                touching.add(owners[mesh.node(element, corner)], element);
            }
        }
        ghostOf = new int[owners.length];
        Arrays.fill(ghostOf, -1);
        localIndex = new int[owners.length];
    }

    /** Extracts a rank's part. It may be called only once for each rank. */
    Part part(int rank) {
        int[] elements = touching.take(rank);
        int[] nodes = IntStream.concat(Arrays.stream(owned.take(rank)), ghosts(rank, elements))
                .toArray();
        for (int k = 0; k < nodes.length; k++) {
            localIndex[nodes[k]] = k;
        }
        return new Part(
                mesh.extract(nodes, localIndex, elements),
                Arrays.stream(nodes).asLongStream().toArray(),
                Arrays.stream(nodes).map(node -> owners[node]).toArray(),
                Arrays.stream(elements).asLongStream().toArray());
    }

    private IntStream ghosts(int rank, int[] elements) {
        IntStream.Builder ghosts = IntStream.builder();
        for (int element : elements) {
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                int node = mesh.node(element, corner);
                if (owners[node] != rank && ghostOf[node] != rank) {
                    ghostOf[node] = rank;
                    ghosts.add(node);
                }
            }
        }
        return ghosts.build();
    }
}
