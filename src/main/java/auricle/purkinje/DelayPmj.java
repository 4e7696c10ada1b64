package auricle.purkinje;

import auricle.comm.Communicator.Reduction;
import auricle.eikonal.Eikonal;
import auricle.fem.PointInterpolation;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Models PMJs as fixed delays between the wavefronts of a network and of the myocardium (Vergara et al. 2016, section
 * 2.3.2). Each side takes the other's activation time plus the delay if that is earlier than its own. This decides the
 * direction of conduction.
 *
 * @param orthodromic the delay into the myocardium, in ms
 * @param antidromic the delay into the network, in ms
 */
public record DelayPmj(PmjSites junctions, Eikonal myocardium, Eikonal network, double orthodromic, double antidromic) {
    /** Times within this many ms count as equal. It exceeds the eikonal solver's tolerance. */
    private static final double TIME_TOLERANCE = 1e-4;

    /** Collective. Propagates the wavefronts that have been started, in both media. */
    public List<PmjConduction> solve() {
        double[][] travelTimes = IntStream.range(0, junctions.count())
                .mapToObj(k -> Arrays.stream(site(k).nodes())
                        .mapToDouble(
                                node -> myocardium.travel(site(k).element(), Vector3.at(junctions.centres(), k), node))
                        .toArray())
                .toArray(double[][]::new);
        Eikonal.solveCoupled(List.of(myocardium, network), () -> exchange(travelTimes));
        double[] networkLat = networkTimes();
        double[] myocardialLat = myocardialTimes();
        // The lead is how much earlier the myocardium activated than it would have through the PMJ, minimised over the
        // site's nodes.
        double[] lead = junctions.allReduce(
                Reduction.MIN,
                k -> IntStream.range(0, travelTimes[k].length)
                        .mapToDouble(c ->
                                networkLat[k] + orthodromic + travelTimes[k][c] - myocardium.time(site(k).nodes()[c]))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY));
        return IntStream.range(0, junctions.count())
                .mapToObj(k -> lead[k] < TIME_TOLERANCE
                        ? new PmjConduction(
                                PmjConduction.Direction.ORTHODROMIC, networkLat[k], networkLat[k] + orthodromic)
                        : myocardialLat[k] + antidromic - networkLat[k] < TIME_TOLERANCE
                                ? new PmjConduction(
                                        PmjConduction.Direction.ANTIDROMIC, networkLat[k], networkLat[k] - antidromic)
                                : new PmjConduction(
                                        PmjConduction.Direction.NONE, finite(networkLat[k]), finite(myocardialLat[k])))
                .toList();
    }

    private void exchange(double[][] travelTimes) {
        double[] networkLat = networkTimes();
        double[] myocardialLat = myocardialTimes();
        for (int k = 0; k < travelTimes.length; k++) {
            for (int c = 0; c < travelTimes[k].length; c++) {
                myocardium.reach(site(k).nodes()[c], networkLat[k] + orthodromic + travelTimes[k][c]);
            }
            if (k < junctions.terminals().length) {
                network.reach(junctions.terminals()[k], myocardialLat[k] + antidromic);
            }
        }
    }

    private double[] networkTimes() {
        return junctions.fromNetwork(junctions.terminals(), network::time);
    }

    private double[] myocardialTimes() {
        return junctions.allReduce(Reduction.SUM, k -> site(k).partialSum(myocardium::time));
    }

    private PointInterpolation site(int junction) {
        return junctions.sites().get(junction);
    }

    private static double finite(double time) {
        return Double.isFinite(time) ? time : Double.NaN;
    }
}
