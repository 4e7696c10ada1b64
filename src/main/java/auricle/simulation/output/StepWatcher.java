package auricle.simulation.output;

import auricle.measure.Probe;
import auricle.monitor.Monitor;
import auricle.monitor.Solution;
import auricle.partition.Subdomain;
import auricle.simulation.setup.Geometry;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gathers the voltages after each step for one listener. The ranks must be threads, and all use the same instance. */
public final class StepWatcher {
    public interface Listener {
        /** Receives the voltages of a step, by input node and by probe. */
        void see(int step, double time, double[] voltage, Map<String, Double> probes);
    }

    private final Listener listener;
    private double[] voltage = {};

    public StepWatcher(Listener listener) {
        this.listener = listener;
    }

    /** Returns one rank's monitor. */
    public Monitor on(Geometry geometry) {
        return new Monitor() {
            @Override
            public void record(Solution solution) {
                show(geometry, solution);
            }
        };
    }

    private void show(Geometry geometry, Solution solution) {
        Subdomain subdomain = geometry.subdomain();
        double[] all = voltages(Math.toIntExact(subdomain.totalNodes()));
        for (int node = 0; node < subdomain.ownedCount(); node++) {
            all[(int) subdomain.part().nodeIds()[node]] = solution.voltage()[node];
        }
        Map<String, Double> probes = new LinkedHashMap<>();
        for (Probe probe : geometry.probes()) {
            probes.put(
                    probe.name(),
                    subdomain.comm().sum(new ProbeTraces.Column(probe, NodalField.VOLTAGE).partialSum(solution)));
        }
        subdomain.comm().barrier();
        if (subdomain.comm().rank() == 0) {
            listener.see(solution.step(), solution.time(), all, probes);
        }
        subdomain.comm().barrier();
    }

    private synchronized double[] voltages(int nodes) {
        voltage = voltage.length == nodes ? voltage : new double[nodes];
        return voltage;
    }
}
