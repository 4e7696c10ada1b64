package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.monitor.RunLog;
import auricle.monitor.Summary;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Summarises how many myocardial nodes were activated, and the latest activation time. */
record ActivationSummary(Subdomain subdomain, Supplier<double[]> times, RunLog log) implements Monitor {
    private static final String ENTRY = "activation";

    static final Outputs OUTPUTS = Outputs.of().withEntry(ENTRY, null);

    /** The numbers of myocardial and of activated nodes, and the latest LAT. The component names are summary keys. */
    record Counts(
            long muscleNodes, long activatedNodes, @Nullable Double last) {
        /** Collective. */
        static Counts of(Subdomain subdomain, double[] times) {
            Communicator comm = subdomain.comm();
            double[] activated = Arrays.stream(times).filter(Double::isFinite).toArray();
            return new Counts(
                    comm.total(subdomain.groupStarts()[1]),
                    comm.total(activated.length),
                    Summary.finite(comm.max(Arrays.stream(activated).max().orElse(Double.NEGATIVE_INFINITY))));
        }
    }

    @Override
    public void summarise(Summary summary) {
        Counts counts = Counts.of(subdomain, times.get());
        summary.put(ENTRY, counts);
        if (counts.last() == null) {
            log.warn("no node was activated. Check the stimuli, and output.activation_threshold.");
        }
    }
}
