package auricle.simulation.output;

import static java.util.Objects.requireNonNull;

import auricle.monitor.Monitor;
import auricle.monitor.Solution;
import auricle.monitor.Summary;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import auricle.purkinje.NetworkState;
import org.jspecify.annotations.Nullable;

/** Adapts tissue monitors to a Purkinje network, and saves their state under the network's prefix. */
final class NetworkMonitor implements Monitor {
    /** The solution of the tissue, with the network's voltage in place of its own. */
    private static final class View implements Solution {
        private @Nullable Solution tissue;

        @Override
        public int step() {
            return requireNonNull(tissue).step();
        }

        @Override
        public double timeStep() {
            return requireNonNull(tissue).timeStep();
        }

        @Override
        public double[] voltage() {
            return part(NetworkState.class).cable().voltage();
        }

        @Override
        public double[] previousVoltage() {
            return part(NetworkState.class).cable().previousVoltage();
        }

        /** A network has no extracellular potential. */
        @Override
        public double[] potential() {
            return new double[voltage().length];
        }

        @Override
        public boolean hasFreshPotential() {
            return true;
        }

        @Override
        public <T> T part(Class<T> type) {
            return requireNonNull(tissue).part(type);
        }
    }

    private final Monitor monitor;
    private final int nodeCount;
    private final View view = new View();

    NetworkMonitor(Subdomain network, Monitor monitor) {
        this.monitor = monitor;
        nodeCount = network.ownedCount();
    }

    @Override
    public void restore(SavedState.Reader saved) {
        monitor.restore(SavedState.undivided(saved, NetworkState.PREFIX));
    }

    @Override
    public void record(Solution solution) {
        view.tissue = solution;
        monitor.record(view);
    }

    @Override
    public void afterStep(Solution solution) {
        view.tissue = solution;
        monitor.afterStep(view);
    }

    @Override
    public void save(SavedState.Writer saved) {
        monitor.save(SavedState.undivided(saved, NetworkState.PREFIX, nodeCount));
    }

    @Override
    public void summarise(Summary summary) {
        monitor.summarise(summary);
    }
}
