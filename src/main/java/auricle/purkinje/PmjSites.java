package auricle.purkinje;

import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.fem.NeighbourSearch;
import auricle.fem.PointInterpolation;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import auricle.tissue.model.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The sites of the Purkinje-muscle junctions (PMJs): for each terminal, the nearest point of the myocardium. Rank 0
 * holds the network.
 *
 * @param terminals the network's node for each PMJ; empty on the other ranks
 * @param sites this rank's interpolation weights for each site
 * @param centres the coordinates of the sites
 * @param uncoupled the number of terminals that are too far from the myocardium to have a PMJ
 */
public record PmjSites(
        Subdomain myocardium, int[] terminals, List<PointInterpolation> sites, double[] centres, int uncoupled) {
    /**
     * A terminal has a PMJ if it is within this many mm of the myocardium. A network lies on or just under the
     * endocardium.
     */
    public static final double MAX_GAP = 2;

    /** Collective. */
    public static PmjSites of(Domain domain, Network network) {
        Subdomain myocardium = domain.subdomain();
        Communicator comm = myocardium.comm();
        int[] ends = network.terminals();
        double[] own = new double[3 * ends.length];
        Arrays.setAll(own, k -> network.mesh().coordinate(ends[k / 3], k % 3));
        double[] points = new Packet.Reader(
                        comm.broadcast(new Packet.Writer().doubles(own).toBytes()))
                .doubles();
        int[][] near = NeighbourSearch.of(myocardium.part().mesh(), domain::isMyocardium, points, MAX_GAP);
        List<PointInterpolation> sites = new ArrayList<>();
        IntStream.Builder coupled = IntStream.builder();
        for (int k = 0; k < near.length; k++) {
            PointInterpolation site = PointInterpolation.nearest(myocardium, near[k], Vector3.at(points, k));
            if (site.distance() <= MAX_GAP) {
                sites.add(site);
                coupled.add(k);
            }
        }
        double[] centres = new double[3 * sites.size()];
        for (int k = 0; k < sites.size(); k++) {
            sites.get(k).position(myocardium.part().mesh()).store(centres, k);
        }
        comm.allReduce(Communicator.Reduction.SUM, centres, centres.length);
        int[] terminals =
                coupled.build().filter(k -> k < ends.length).map(k -> ends[k]).toArray();
        return new PmjSites(myocardium, terminals, sites, centres, near.length - sites.size());
    }

    public int count() {
        return sites.size();
    }

    /** Collective. Reduces the ranks' contributions to one value for each PMJ. */
    double[] allReduce(Communicator.Reduction reduction, IntToDoubleFunction contribution) {
        double[] values = IntStream.range(0, count()).mapToDouble(contribution).toArray();
        myocardium.comm().allReduce(reduction, values, values.length);
        return values;
    }

    /** Collective. Broadcasts rank 0's value at one network node for each PMJ. */
    double[] fromNetwork(int[] nodes, IntToDoubleFunction nodal) {
        return allReduce(Communicator.Reduction.SUM, k -> k < nodes.length ? nodal.applyAsDouble(nodes[k]) : 0);
    }
}
