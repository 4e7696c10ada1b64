package auricle.measure.phase;

import static java.util.Objects.requireNonNull;

import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.partition.Subdomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Orients triangles consistently with their neighbours. Each connected component follows the majority of its triangles.
 */
final class SurfaceOrientation {
    private record Edge(long low, long high) {
        static Edge of(long[] corners, int k) {
            long next = corners[next(k)];
            return new Edge(Math.min(corners[k], next), Math.max(corners[k], next));
        }
    }

    private SurfaceOrientation() {}

    /**
     * Collective. Tests that no two triangles traverse an edge in the same direction. The mesh must hold all triangles
     * at owned nodes.
     */
    static boolean isConsistent(Subdomain subdomain, Mesh triangles) {
        Incidence incidence = Incidence.of(triangles);
        int[] corners = triangles.connectivity();
        int[] reachedFrom = new int[triangles.nodeCount()];
        Arrays.fill(reachedFrom, -1);
        boolean clash = false;
        for (int node = 0; node < subdomain.ownedCount(); node++) {
            for (int k = incidence.start(node); k < incidence.end(node); k++) {
                int first = 3 * incidence.element(k);
                int end = corners[first + (corners[first] == node ? 1 : corners[first + 1] == node ? 2 : 0)];
                clash |= reachedFrom[end] == node;
                reachedFrom[end] = node;
            }
        }
        return !subdomain.comm().any(clash);
    }

    /**
     * Collective. Returns the corners of this rank's triangles, reoriented and without duplicates. Only a mesh from a
     * file needs this, so its surface fits on rank 0.
     */
    static int[] reorient(Subdomain subdomain, int[] corners) {
        Communicator comm = subdomain.comm();
        long[] ids = Arrays.stream(corners)
                .mapToLong(node -> subdomain.part().nodeIds()[node])
                .toArray();
        SortedMap<Integer, long[]> parts = new TreeMap<>();
        comm.exchange(Map.of(0, new Packet.Writer().longs(ids).toBytes()))
                .forEach((rank, bytes) -> parts.put(rank, new Packet.Reader(bytes).longs()));
        int[] all = orientations(
                parts.values().stream().flatMapToLong(Arrays::stream).toArray());
        Map<Integer, byte[]> replies = new HashMap<>();
        int from = 0;
        for (Map.Entry<Integer, long[]> part : parts.entrySet()) {
            int to = from + part.getValue().length / 3;
            replies.put(
                    part.getKey(),
                    new Packet.Writer().ints(Arrays.copyOfRange(all, from, to)).toBytes());
            from = to;
        }
        int[] orientations =
                new Packet.Reader(requireNonNull(comm.exchange(replies).get(0))).ints();
        return IntStream.range(0, corners.length)
                .filter(k -> orientations[k / 3] != 0)
                .map(k -> corners[orientations[k / 3] > 0 ? k : k + 2 - 2 * (k % 3)])
                .toArray();
    }

    /** Returns 1 to keep, -1 to flip or 0 to drop each triangle. The result does not depend on their order. */
    private static int[] orientations(long[] corners) {
        long[][] sorted = new long[corners.length / 3][];
        Arrays.setAll(
                sorted, t -> Arrays.stream(corners, 3 * t, 3 * t + 3).sorted().toArray());
        int[] order = IntStream.range(0, sorted.length)
                .boxed()
                .sorted((a, b) -> Arrays.compare(sorted[a], sorted[b]))
                .mapToInt(t -> t)
                .toArray();
        int[] distinct = IntStream.range(0, order.length)
                .filter(k -> k == 0 || !Arrays.equals(sorted[order[k]], sorted[order[k - 1]]))
                .map(k -> order[k])
                .toArray();
        int[] twins = twins(corners, distinct);
        int[] orientations = new int[sorted.length];
        int[] component = new int[sorted.length];
        for (int seed : distinct) {
            if (orientations[seed] != 0) {
                continue;
            }
            orientations[seed] = 1;
            component[0] = seed;
            int size = 1;
            int votes = 0;
            for (int head = 0; head < size; head++) {
                int triangle = component[head];
                votes += orientations[triangle];
                for (int k = 3 * triangle; k < 3 * triangle + 3; k++) {
                    if (twins[k] >= 0 && orientations[twins[k] / 3] == 0) {
                        orientations[twins[k] / 3] =
                                corners[k] == corners[twins[k]] ? -orientations[triangle] : orientations[triangle];
                        component[size++] = twins[k] / 3;
                    }
                }
            }
            for (int k = 0; k < size && votes < 0; k++) {
                orientations[component[k]] *= -1;
            }
        }
        return orientations;
    }

    /**
     * Returns the twin of the half-edge that begins at each corner, or -1 unless exactly two triangles have that edge.
     */
    private static int[] twins(long[] corners, int[] triangles) {
        int[] twins = new int[corners.length];
        Arrays.fill(twins, -1);
        Map<Edge, List<Integer>> edges = new HashMap<>();
        for (int triangle : triangles) {
            for (int k = 3 * triangle; k < 3 * triangle + 3; k++) {
                edges.computeIfAbsent(Edge.of(corners, k), _ -> new ArrayList<>(2))
                        .add(k);
            }
        }
        for (List<Integer> sharing : edges.values()) {
            if (sharing.size() == 2) {
                twins[sharing.getFirst()] = sharing.getLast();
                twins[sharing.getLast()] = sharing.getFirst();
            }
        }
        return twins;
    }

    private static int next(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }
}
