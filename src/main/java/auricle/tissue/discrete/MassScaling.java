package auricle.tissue.discrete;

import auricle.comm.Communicator;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Selective mass scaling, as in explicit structural dynamics. A scanned mesh has a few nodes with next to no membrane,
 * whose rows can be 10^12 times too stiff for the step, and which only follow their neighbours. They get as much more
 * membrane as caps their stiffness. The cap is the lowest for which the added membrane is negligible, so a mesh that is
 * fine on purpose keeps its masses.
 *
 * @param masses the lumped mass of each node of the myocardium, with what was added
 * @param nodes how many nodes got more, on all ranks
 * @param addedFraction what they got, as a fraction of the whole mass
 */
record MassScaling(double[] masses, long nodes, double addedFraction) {
    /** The most that may be added in all, as a fraction of the whole mass, and at one node, of the mean nodal mass. */
    private static final double TOTAL = 1e-4;

    private static final double NODAL = 0.1;

    /** The caps that are tried are the lowest times powers of two. */
    private static final int CAPS = 40;

    /**
     * Collective.
     *
     * @param conductances dt times the sum of the magnitudes in each row of the stiffness matrix
     * @param lowestCap a row whose conductance over its mass is below this is left as it is
     */
    static MassScaling of(Communicator comm, double[] masses, double[] conductances, double lowestCap) {
        double[] totals = new double[CAPS];
        double[] greatest = new double[CAPS];
        for (int node = 0; node < masses.length; node++) {
            for (int k = 0; k < CAPS && conductances[node] > Math.scalb(lowestCap, k) * masses[node]; k++) {
                double added = conductances[node] / Math.scalb(lowestCap, k) - masses[node];
                totals[k] += added;
                greatest[k] = Math.max(greatest[k], added);
            }
        }
        comm.allReduce(Communicator.Reduction.SUM, totals, CAPS);
        comm.allReduce(Communicator.Reduction.MAX, greatest, CAPS);
        double whole = comm.sum(Arrays.stream(masses).sum());
        double mean = whole / (double) comm.total(masses.length);
        int chosen = 0;
        while (chosen < CAPS - 1 && (totals[chosen] > TOTAL * whole || greatest[chosen] > NODAL * mean)) {
            chosen++;
        }
        double cap = Math.scalb(lowestCap, chosen);
        double[] scaled = new double[masses.length];
        Arrays.setAll(scaled, node -> Math.max(masses[node], conductances[node] / cap));
        long nodes = comm.total(IntStream.range(0, masses.length)
                .filter(node -> scaled[node] > masses[node])
                .count());
        return new MassScaling(scaled, nodes, totals[chosen] / whole);
    }
}
