package auricle.measure.maps;

import auricle.mesh.NodeGraph;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the muscle at a given distance from some nodes, along the edges of the mesh. */
public final class Surroundings {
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
            double[] distances = subdomain.halo().extended(owned);
            changed = graph.shorten(subdomain.part().mesh(), distances, radius, node -> node < muscleCount);
            System.arraycopy(distances, 0, owned, 0, owned.length);
        }
        double farthest = subdomain
                .comm()
                .max(Arrays.stream(owned).filter(Double::isFinite).max().orElse(0));
        return IntStream.range(0, muscleCount)
                .filter(node -> Double.isFinite(owned[node]) && (owned[node] > radius || owned[node] == farthest))
                .toArray();
    }
}
