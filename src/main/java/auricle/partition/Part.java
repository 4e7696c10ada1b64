package auricle.partition;

import static java.util.Objects.requireNonNull;

import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.mesh.Mesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One rank's share of a mesh: the nodes that it owns, every element that touches one of them, and those elements' other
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

    /** The same part, in which node i is this one's node {@code order[i]}. */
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
