package auricle.measure.maps;

import auricle.mesh.NodeGraph;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the myocardium at a given distance from some nodes, along the edges of the mesh. */
public final class Surroundings {
    private final Subdomain subdomain;
    private final NodeGraph graph;
    private final int myocardialCount;

    /** The myocardial nodes must be the first that the rank owns. */
    public Surroundings(Subdomain subdomain, int myocardialCount) {
        this.subdomain = subdomain;
        this.myocardialCount = myocardialCount;
        graph = NodeGraph.of(subdomain.part().mesh());
    }

    /** Collective. Returns the owned myocardial nodes just beyond the radius, or the farthest if there are none. */
    public int[] ring(int[] sources, double radius) {
        double[] owned = new double[subdomain.ownedCount()];
        Arrays.fill(owned, Double.POSITIVE_INFINITY);
        IntStream.of(sources).forEach(node -> owned[node] = 0);
        boolean changed = true;
        while (subdomain.comm().any(changed)) {
            double[] distances = subdomain.halo().extended(owned);
            changed = graph.shorten(subdomain.part().mesh(), distances, radius, node -> node < myocardialCount);
            System.arraycopy(distances, 0, owned, 0, owned.length);
        }
        double farthest = subdomain
                .comm()
                .max(Arrays.stream(owned).filter(Double::isFinite).max().orElse(0));
        return IntStream.range(0, myocardialCount)
                .filter(node -> Double.isFinite(owned[node]) && (owned[node] > radius || owned[node] == farthest))
                .toArray();
    }
}
