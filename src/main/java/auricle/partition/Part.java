package auricle.partition;

import static java.util.Objects.requireNonNull;

import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.mesh.Mesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One rank's part of a mesh: the nodes that it owns, every element that touches one of them, and those elements' other
 * nodes, which are its ghosts. Each node has one owner. An element's owner is that of its first corner.
 *
 * @param nodeIds each node's number in the input mesh
 * @param owners the rank that owns each node
 * @param elementIds each element's number in the input mesh
 */
public record Part(Mesh mesh, long[] nodeIds, int[] owners, long[] elementIds) {
    /** Collective. Gives each rank its part of a mesh that rank 0 alone holds, with elements in the input's order. */
    public static Part scatter(Communicator comm, @Nullable Mesh mesh, int @Nullable [] owners) {
        if (comm.rank() != 0) {
            return unpack(requireNonNull(comm.exchange(Map.of()).get(0)));
        }
        Splitter splitter = new Splitter(requireNonNull(mesh), requireNonNull(owners), comm.size());
        Map<Integer, byte[]> messages = new HashMap<>();
        for (int rank = 1; rank < comm.size(); rank++) {
            messages.put(rank, splitter.part(rank).pack());
        }
        comm.exchange(messages);
        return splitter.part(0);
    }

    /** Returns a whole mesh as the part of a single rank. */
    public static Part whole(Mesh mesh) {
        return new Part(
                mesh,
                LongStream.range(0, mesh.nodeCount()).toArray(),
                new int[mesh.nodeCount()],
                LongStream.range(0, mesh.elementCount()).toArray());
    }

    /** Returns the same nodes and elements with other coordinates or axes. */
    public Part withMesh(Mesh changed) {
        return new Part(changed, nodeIds, owners, elementIds);
    }

    /**
     * Returns the part with its nodes sorted by position and its elements by their lowest node. This gives set-up good
     * cache locality, however the input was numbered.
     */
    public Part inSpatialOrder() {
        int[] nodes = IntStream.range(0, owners.length).toArray();
        new CoordinateOrder(mesh, 0).sort(nodes, 0, nodes.length);
        int[] newIndex = new int[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            newIndex[nodes[k]] = k;
        }
        int[] lowest = new int[elementIds.length];
        int[] next = new int[nodes.length + 1];
        for (int element = 0; element < lowest.length; element++) {
            lowest[element] = Integer.MAX_VALUE;
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                lowest[element] = Math.min(lowest[element], newIndex[mesh.node(element, corner)]);
            }
            next[lowest[element] + 1]++;
        }
        for (int k = 0; k < nodes.length; k++) {
            next[k + 1] += next[k];
        }
        int[] elements = new int[lowest.length];
        for (int element = 0; element < lowest.length; element++) {
            elements[next[lowest[element]]++] = element;
        }
        return extract(nodes, newIndex, elements);
    }

    Part withOwners(int[] changed) {
        return new Part(mesh, nodeIds, changed, elementIds);
    }

    /** Returns the part without the elements that touch no node of the rank, and the ghosts that only they use. */
    Part trimmed(int rank) {
        boolean[] used = new boolean[owners.length];
        int[] elements = new int[elementIds.length];
        int count = 0;
        for (int element = 0; element < elements.length; element++) {
            boolean touches = false;
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                touches |= owners[mesh.node(element, corner)] == rank;
            }
            if (touches) {
                elements[count++] = element;
                for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                    used[mesh.node(element, corner)] = true;
                }
            }
        }
        int[] nodes = IntStream.range(0, used.length)
                .filter(node -> used[node] || owners[node] == rank)
                .toArray();
        if (count == elements.length && nodes.length == used.length) {
            return this;
        }
        int[] newIndex = new int[used.length];
        for (int k = 0; k < nodes.length; k++) {
            newIndex[nodes[k]] = k;
        }
        return extract(nodes, newIndex, Arrays.copyOf(elements, count));
    }

    private Part extract(int[] nodes, int[] newIndex, int[] elements) {
        return new Part(
                mesh.extract(nodes, newIndex, elements),
                Arrays.stream(nodes).mapToLong(node -> nodeIds[node]).toArray(),
                Arrays.stream(nodes).map(node -> owners[node]).toArray(),
                Arrays.stream(elements)
                        .mapToLong(element -> elementIds[element])
                        .toArray());
    }

    /** Returns the part permuted so that its node i is the present node {@code order[i]}. */
    Part renumbered(int[] order) {
        return new Part(
                mesh.renumbered(order),
                Arrays.stream(order).mapToLong(node -> nodeIds[node]).toArray(),
                Arrays.stream(order).map(node -> owners[node]).toArray(),
                elementIds);
    }

    private byte[] pack() {
        return new Packet.Writer()
                .doubles(mesh.coordinates())
                .ints(mesh.starts())
                .ints(mesh.connectivity())
                .ints(mesh.tags())
                .floats(mesh.fibres())
                .floats(mesh.sheets())
                .longs(nodeIds)
                .ints(owners)
                .longs(elementIds)
                .toBytes();
    }

    private static Part unpack(byte[] message) {
        Packet.Reader in = new Packet.Reader(message);
        Mesh mesh = new Mesh(in.doubles(), in.ints(), in.ints(), in.ints(), in.floats(), in.floats());
        return new Part(mesh, in.longs(), in.ints(), in.longs());
    }
}
