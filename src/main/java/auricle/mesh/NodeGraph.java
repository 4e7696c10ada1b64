package auricle.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The node adjacency graph: for each node, the others that share an element with it, in no particular order.
 *
 * @param starts where each node's list begins in {@code neighbours}, and then its length
 */
public record NodeGraph(int[] starts, int[] neighbours) {
    public static NodeGraph of(Mesh mesh) {
        Incidence around = Incidence.of(mesh);
        int[] starts = new int[mesh.nodeCount() + 1];
        int[] neighbours = new int[mesh.connectivity().length];
        int[] listedFor = new int[mesh.nodeCount()];
        Arrays.fill(listedFor, -1);
        int count = 0;
        long maxCorners = IntStream.range(0, mesh.elementCount())
                .map(mesh::cornerCount)
                .max()
                .orElse(0);
        for (int node = 0; node < mesh.nodeCount(); node++) {
            listedFor[node] = node;
            long capacity = count + maxCorners * around.count(node);
            if (capacity > neighbours.length) {
                neighbours = Arrays.copyOf(neighbours, Math.toIntExact(capacity + capacity / 4));
            }
            // Nodes are gathered first and filtered after, so that no mispredicted branch stands between the cache
            // misses.
            int gathered = count;
            for (int k = around.start(node); k < around.end(node); k++) {
                int element = around.element(k);
                for (int c = mesh.starts()[element]; c < mesh.starts()[element + 1]; c++) {
                    neighbours[gathered++] = mesh.connectivity()[c];
                }
            }
            for (int k = count; k < gathered; k++) {
                int other = neighbours[k];
                neighbours[count] = other;
                count += Integer.signum(listedFor[other] ^ node) & 1;
                listedFor[other] = node;
            }
            starts[node + 1] = count;
        }
        return new NodeGraph(starts, Arrays.copyOf(neighbours, count));
    }

    public int start(int node) {
        return starts[node];
    }

    public int end(int node) {
        return starts[node + 1];
    }

    public int degree(int node) {
        return end(node) - start(node);
    }

    public int neighbour(int k) {
        return neighbours[k];
    }

    /**
     * Lowers the given distances by Dijkstra's algorithm along the edges. It expands nodes within the limit, enters
     * only allowed nodes, and returns whether any distance fell.
     */
    public boolean shorten(Mesh mesh, double[] distances, double limit, IntPredicate isAllowed) {
        record Entry(int node, double distance) {}
        Queue<Entry> queue = new PriorityQueue<>(Comparator.comparingDouble(Entry::distance));
        IntStream.range(0, distances.length)
                .filter(node -> Double.isFinite(distances[node]) && hasFartherNeighbour(node, distances))
                .forEach(node -> queue.add(new Entry(node, distances[node])));
        boolean changed = false;
        for (Entry from = queue.poll(); from != null && from.distance() <= limit; from = queue.poll()) {
            int node = from.node();
            for (int k = start(node); k < end(node) && from.distance() == distances[node]; k++) {
                int next = neighbours[k];
                double distance = from.distance()
                        + mesh.point(node).minus(mesh.point(next)).length();
                if (distance < distances[next] && isAllowed.test(next)) {
                    distances[next] = distance;
                    queue.add(new Entry(next, distance));
                    changed = true;
                }
            }
        }
        return changed;
    }

    /** Other nodes, such as those inside a large source, can lower no distance and need not be queued. */
    private boolean hasFartherNeighbour(int node, double[] distances) {
        for (int k = start(node); k < end(node); k++) {
            if (distances[neighbours[k]] > distances[node]) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns geodesic distances along edges from the nearest source. They are infinite from about the limit on, and at
     * nodes that no source reaches.
     */
    public double[] distances(Mesh mesh, int[] sources, double limit) {
        double[] distances = new double[mesh.nodeCount()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        Arrays.stream(sources).forEach(node -> distances[node] = 0);
        shorten(mesh, distances, limit, _ -> true);
        return distances;
    }
}
