package auricle.purkinje;

import auricle.comm.Communicator.Reduction;
import auricle.eikonal.Eikonal;
import auricle.fem.PointInterpolation;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Junctions as fixed delays between the fronts of a network and of the myocardium (Vergara et al. 2016, section 2.3.2). Each
 * side is offered the other's time plus the delay, and keeps it if it is the earliest. That decides the direction.
 *
 * @param orthodromic in ms, into the myocardium
 * @param antidromic into the network
 */
public record DelayPmj(PmjSites junctions, Eikonal myocardium, Eikonal network, double orthodromic, double antidromic) {
    /** In ms: above the solver's own slack. */
    private static final double TIE = 1e-4;

    /** Collective. Spreads the fronts that have been started, on both sides. */
    public List<PmjConduction> solve() {
        double[][] travels = IntStream.range(0, junctions.count())
                .mapToObj(k -> Arrays.stream(site(k).nodes())
                        .mapToDouble(
                                node -> myocardium.travel(site(k).element(), Vector3.at(junctions.centres(), k), node))
                        .toArray())
                .toArray(double[][]::new);
        Eikonal.solveCoupled(List.of(myocardium, network), () -> exchange(travels));
        double[] above = networkTimes();
        double[] below = myocardialTimes();
        // How much earlier than through the junction the myocardium was reached, at the node where that is least.
        double[] lead = junctions.allReduce(
                Reduction.MIN,
                k -> IntStream.range(0, travels[k].length)
                        .mapToDouble(c -> above[k] + orthodromic + travels[k][c] - myocardium.time(site(k).nodes()[c]))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY));
        return IntStream.range(0, junctions.count())
                .mapToObj(k -> lead[k] < TIE
                        ? new PmjConduction(PmjConduction.Direction.ORTHODROMIC, above[k], above[k] + orthodromic)
                        : below[k] + antidromic - above[k] < TIE
                                ? new PmjConduction(PmjConduction.Direction.ANTIDROMIC, above[k], above[k] - antidromic)
                                : new PmjConduction(PmjConduction.Direction.NONE, finite(above[k]), finite(below[k])))
                .toList();
    }

    private void exchange(double[][] travels) {
        double[] above = networkTimes();
        double[] below = myocardialTimes();
        for (int k = 0; k < travels.length; k++) {
            for (int c = 0; c < travels[k].length; c++) {
                myocardium.reach(site(k).nodes()[c], above[k] + orthodromic + travels[k][c]);
            }
            if (k < junctions.terminals().length) {
                network.reach(junctions.terminals()[k], below[k] + antidromic);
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
