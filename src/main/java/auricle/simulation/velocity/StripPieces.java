package auricle.simulation.velocity;

import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.mesh.Mesh;
import auricle.mesh.UnionFind;
import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Collects a rank's elements of a strip, and joins them with those of the other ranks in the order of the input. */
final class StripPieces {
    /** In elements. A connected component that stops further than this from either end is a stray fragment. */
    private static final double END_GAP = 3;

    private record Piece(long element, long[] nodes, double[] coordinates, double weight) {}

    private final int corners;
    private final Packet.Writer message = new Packet.Writer();
    private int count;

    StripPieces(int corners) {
        this.corners = corners;
    }

    void add(long element, long[] nodes, Vector3[] points, double weight) {
        double[] coordinates = new double[3 * corners];
        for (int corner = 0; corner < corners; corner++) {
            points[corner].store(coordinates, corner);
        }
        message.longs(element).longs(nodes).doubles(coordinates).doubles(weight);
        count++;
    }

    /** Collective. Returns nothing if the pieces do not connect the two ends. */
    Optional<CutStrip> gather(Communicator comm, double length) {
        List<Piece> pieces = new ArrayList<>();
        for (byte[] bytes : comm.allGather(
                new Packet.Writer().ints(count).bytes(message.toBytes()).toBytes())) {
            Packet.Reader outer = new Packet.Reader(bytes);
            int sent = outer.ints()[0];
            Packet.Reader in = new Packet.Reader(outer.bytes());
            for (int k = 0; k < sent; k++) {
                pieces.add(new Piece(in.longs()[0], in.longs(), in.doubles(), in.doubles()[0]));
            }
        }
        pieces.sort(Comparator.comparingLong(Piece::element));
        Mesh all = mesh(pieces);
        int[] kept = spanning(all, length);
        if (kept.length == 0) {
            return Optional.empty();
        }
        double[] weights =
                Arrays.stream(kept).mapToDouble(k -> pieces.get(k).weight()).toArray();
        return Optional.of(new CutStrip(all.withElements(kept).withoutUnusedNodes(), weights, length));
    }

    private Mesh mesh(List<Piece> pieces) {
        Map<Long, Integer> numbers = new HashMap<>();
        int[] connectivity = new int[corners * pieces.size()];
        double[] coordinates = new double[3 * connectivity.length];
        for (int k = 0; k < connectivity.length; k++) {
            Piece piece = pieces.get(k / corners);
            int next = numbers.size();
            connectivity[k] = numbers.computeIfAbsent(piece.nodes()[k % corners], _ -> next);
            System.arraycopy(piece.coordinates(), 3 * (k % corners), coordinates, 3 * connectivity[k], 3);
        }
        return Mesh.uniform(
                Arrays.copyOf(coordinates, 3 * numbers.size()), corners, connectivity, new int[pieces.size()]);
    }

    /** The elements of the connected components that reach both ends. A bilayer has two. */
    private int[] spanning(Mesh mesh, double length) {
        var components = new UnionFind(mesh.nodeCount());
        for (int k = 0; k < mesh.connectivity().length; k++) {
            components.union(mesh.connectivity()[k], mesh.node(k / corners, 0));
        }
        BitSet begins = new BitSet();
        BitSet ends = new BitSet();
        for (int node = 0; node < mesh.nodeCount(); node++) {
            if (mesh.coordinate(node, 0) < END_GAP / 2) {
                begins.set(components.find(node));
            } else if (mesh.coordinate(node, 0) > length - END_GAP) {
                ends.set(components.find(node));
            }
        }
        begins.and(ends);
        return IntStream.range(0, mesh.elementCount())
                .filter(element -> begins.get(components.find(mesh.node(element, 0))))
                .toArray();
    }
}
