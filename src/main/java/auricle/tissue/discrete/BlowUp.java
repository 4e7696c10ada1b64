package auricle.tissue.discrete;

import auricle.comm.Packet;
import auricle.comm.RunFailedException;
import auricle.input.Numbers;
import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.partition.Subdomain;
import auricle.tissue.discrete.Membrane.Site;
import java.util.Comparator;
import java.util.Optional;

/** Locates a numerical blow-up, for the error message. */
final class BlowUp {
    private record Finding(double severity, String text) {}

    private BlowUp() {}

    /**
     * Collective. Reports a non-finite state variable, or else the largest ionic current, which may only be about to
     * overflow.
     */
    static RunFailedException describe(
            Subdomain subdomain, double time, double step, Optional<Site> state, double[] voltage, double[] current) {
        Finding own = find(subdomain, state, voltage, current);
        byte[] message =
                new Packet.Writer().doubles(own.severity()).string(own.text()).toBytes();
        Finding worst = subdomain.comm().allGather(message).stream()
                .map(Packet.Reader::new)
                .map(reader -> new Finding(reader.doubles()[0], reader.string()))
                .max(Comparator.comparingDouble(Finding::severity))
                .orElseThrow();
        return failure(worst, time, step);
    }

    /** Does the same from this rank's nodes alone, without messages. */
    static RunFailedException describeOwn(
            Subdomain subdomain, double time, double step, Optional<Site> state, double[] voltage, double[] current) {
        return failure(find(subdomain, state, voltage, current), time, step);
    }

    private static Finding find(Subdomain subdomain, Optional<Site> state, double[] voltage, double[] current) {
        return state.map(site -> new Finding(
                        Double.POSITIVE_INFINITY,
                        "the cell's variable " + site.variable() + " is NaN or infinite"
                                + at(subdomain, site.node(), voltage)))
                .orElseGet(() -> worstCurrent(subdomain, voltage, current));
    }

    private static RunFailedException failure(Finding worst, double time, double step) {
        return new RunFailedException("The run blew up at t = " + Numbers.brief(time) + " ms: " + worst.text()
                + ". The time step of " + Numbers.brief(step) + " ms is the likely cause: lower time.step. "
                + "If that does not help, check the strength and sign of the stimuli and the cell's parameters.");
    }

    private static Finding worstCurrent(Subdomain subdomain, double[] voltage, double[] current) {
        int worst = -1;
        double largest = -1;
        for (int node = 0; node < subdomain.groupStarts()[1]; node++) {
            double size = Double.isFinite(current[node]) ? Math.abs(current[node]) : Double.MAX_VALUE;
            if (size > largest) {
                largest = size;
                worst = node;
            }
        }
        if (worst < 0) {
            return new Finding(largest, "");
        }
        String value = Double.isFinite(current[worst])
                ? "about to overflow to NaN, at " + Numbers.rounded(current[worst], 2) + " uA/uF,"
                : "NaN or infinite";
        return new Finding(largest, "the variable I_ion is " + value + at(subdomain, worst, voltage));
    }

    private static String at(Subdomain subdomain, int node, double[] voltage) {
        Mesh mesh = subdomain.part().mesh();
        Incidence incidence = Incidence.of(mesh);
        return " at node " + subdomain.part().nodeIds()[node] + " ("
                + Numbers.rounded(mesh.coordinate(node, 0), 6) + ", "
                + Numbers.rounded(mesh.coordinate(node, 1), 6) + ", "
                + Numbers.rounded(mesh.coordinate(node, 2), 6) + " mm; tag "
                + mesh.tags()[incidence.element(incidence.start(node))] + "), where Vm is "
                + Numbers.rounded(voltage[node], 4);
    }
}
