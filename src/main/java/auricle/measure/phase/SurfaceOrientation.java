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

/** Turns triangles so that neighbours agree on which side is up. Each connected patch follows its majority. */
final class SurfaceOrientation {
    private record Edge(long low, long high) {
        static Edge of(long[] corners, int k) {
            long next = corners[next(k)];
            return new Edge(Math.min(corners[k], next), Math.max(corners[k], next));
        }
    }

    private SurfaceOrientation() {}

    /** Collective. Whether no two of the triangles run along an edge the same way. They are all those at owned nodes. */
    static boolean agrees(Subdomain subdomain, Mesh triangles) {
        Incidence around = Incidence.of(triangles);
        int[] corners = triangles.connectivity();
        int[] reachedFrom = new int[triangles.nodeCount()];
        Arrays.fill(reachedFrom, -1);
        boolean clash = false;
        for (int node = 0; node < subdomain.ownedCount(); node++) {
            for (int k = around.start(node); k < around.end(node); k++) {
                int first = 3 * around.element(k);
                int end = corners[first + (corners[first] == node ? 1 : corners[first + 1] == node ? 2 : 0)];
                clash |= reachedFrom[end] == node;
                reachedFrom[end] = node;
            }
        }
        return !subdomain.comm().any(clash);
    }

    /**
     * Collective. The corners of each rank's own triangles, turned, and without those that repeat another. Only a mesh
     * from a file needs this, so rank 0 can hold its surface.
     */
    static int[] mend(Subdomain subdomain, int[] corners) {
        Communicator comm = subdomain.comm();
        long[] ids = Arrays.stream(corners)
                .mapToLong(node -> subdomain.part().nodeIds()[node])
                .toArray();
        SortedMap<Integer, long[]> parts = new TreeMap<>();
        comm.exchange(Map.of(0, new Packet.Writer().longs(ids).toBytes()))
                .forEach((rank, bytes) -> parts.put(rank, new Packet.Reader(bytes).longs()));
        int[] all = senses(parts.values().stream().flatMapToLong(Arrays::stream).toArray());
        Map<Integer, byte[]> replies = new HashMap<>();
        int from = 0;
        for (Map.Entry<Integer, long[]> part : parts.entrySet()) {
            int to = from + part.getValue().length / 3;
            replies.put(
                    part.getKey(),
                    new Packet.Writer().ints(Arrays.copyOfRange(all, from, to)).toBytes());
            from = to;
        }
        int[] senses = new Packet.Reader(requireNonNull(comm.exchange(replies).get(0))).ints();
        return IntStream.range(0, corners.length)
                .filter(k -> senses[k / 3] != 0)
                .map(k -> corners[senses[k / 3] > 0 ? k : k + 2 - 2 * (k % 3)])
                .toArray();
    }

    /** For each triangle, 1 to keep it, -1 to turn it and 0 to drop it. Their order has no effect. */
    private static int[] senses(long[] corners) {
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
        int[] senses = new int[sorted.length];
        int[] patch = new int[sorted.length];
        for (int seed : distinct) {
            if (senses[seed] != 0) {
                continue;
            }
            senses[seed] = 1;
            patch[0] = seed;
            int size = 1;
            int votes = 0;
            for (int head = 0; head < size; head++) {
                int triangle = patch[head];
                votes += senses[triangle];
                for (int k = 3 * triangle; k < 3 * triangle + 3; k++) {
                    if (twins[k] >= 0 && senses[twins[k] / 3] == 0) {
                        senses[twins[k] / 3] = corners[k] == corners[twins[k]] ? -senses[triangle] : senses[triangle];
                        patch[size++] = twins[k] / 3;
                    }
                }
            }
            for (int k = 0; k < size && votes < 0; k++) {
                senses[patch[k]] *= -1;
            }
        }
        return senses;
    }

    /** For the edge that begins at each corner, the same edge of the one other triangle that has it, or else -1. */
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
