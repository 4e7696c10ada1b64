package auricle.measure;

import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/** Finds the muscle at a given distance from some nodes, along the edges of the mesh. */
public final class Surroundings {
    private record Reached(int node, double distance) {}

    private final Subdomain subdomain;
    private final NodeGraph graph;
    private final int muscleCount;

    /** The muscle's nodes are the first that the rank owns. */
    public Surroundings(Subdomain subdomain, int muscleCount) {
        this.subdomain = subdomain;
        this.muscleCount = muscleCount;
        graph = NodeGraph.of(subdomain.part().mesh());
    }

    /** Collective. The first owned nodes of muscle beyond the distance, or the farthest if there are none. */
    public int[] ring(int[] sources, double radius) {
        double[] owned = new double[subdomain.ownedCount()];
        Arrays.fill(owned, Double.POSITIVE_INFINITY);
        IntStream.of(sources).forEach(node -> owned[node] = 0);
        boolean changed = true;
        while (subdomain.comm().any(changed)) {
            changed = spread(subdomain.halo().extended(owned), owned, radius);
        }
        double farthest = subdomain
                .comm()
                .max(Arrays.stream(owned).filter(Double::isFinite).max().orElse(0));
        return IntStream.range(0, muscleCount)
                .filter(node -> Double.isFinite(owned[node]) && (owned[node] > radius || owned[node] == farthest))
                .toArray();
    }

    /** Dijkstra's method on this rank. Returns whether an owned node came nearer. */
    private boolean spread(double[] distances, double[] owned, double radius) {
        Mesh mesh = subdomain.part().mesh();
        Queue<Reached> queue = new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
        IntStream.range(0, distances.length)
                .filter(node -> distances[node] <= radius)
                .forEach(node -> queue.add(new Reached(node, distances[node])));
        boolean changed = false;
        while (!queue.isEmpty() && queue.element().distance() <= radius) {
            Reached from = queue.remove();
            for (int k = graph.start(from.node()); k < graph.end(from.node()); k++) {
                int node = graph.neighbour(k);
                double distance = from.distance()
                        + mesh.point(node).minus(mesh.point(from.node())).length();
                if (node < muscleCount && distance < owned[node]) {
                    owned[node] = distance;
                    queue.add(new Reached(node, distance));
                    changed = true;
                }
            }
        }
        return changed;
    }
}
