package auricle.simulation.output;

import auricle.partition.Subdomain;
import auricle.simulation.setup.Geometry;
import auricle.simulation.setup.Probe;
import auricle.tissue.time.Tissue;
import java.util.LinkedHashMap;
import java.util.Map;

/** Brings the voltages of ranks that are threads together after each step, for one watcher. The ranks share this object. */
public final class StepWatcher {
    public interface Watcher {
        /** The voltages are by input node, and by probe. */
        void see(int step, double time, double[] voltage, Map<String, Double> probes);
    }

    private final Watcher watcher;
    private double[] voltage = {};

    public StepWatcher(Watcher watcher) {
        this.watcher = watcher;
    }

    /** Collective. */
    public void show(Geometry heart, Tissue tissue) {
        Subdomain subdomain = heart.subdomain();
        double[] all = voltages(Math.toIntExact(subdomain.totalNodes()));
        for (int node = 0; node < subdomain.ownedCount(); node++) {
            all[(int) subdomain.part().nodeIds()[node]] = tissue.voltage()[node];
        }
        Map<String, Double> probes = new LinkedHashMap<>();
        for (Probe probe : heart.readings().probes()) {
            probes.put(
                    probe.name(),
                    subdomain.comm().sum(probe.inMyocardium() ? probe.point().partialSum(tissue.voltage()) : 0));
        }
        subdomain.comm().barrier();
        if (subdomain.comm().rank() == 0) {
            watcher.see(tissue.steps(), tissue.time(), all, probes);
        }
        subdomain.comm().barrier();
    }

    private synchronized double[] voltages(int nodes) {
        voltage = voltage.length == nodes ? voltage : new double[nodes];
        return voltage;
    }
}
