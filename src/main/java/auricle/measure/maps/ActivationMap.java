package auricle.measure.maps;

import auricle.monitor.Monitor;
import auricle.monitor.Solution;
import auricle.partition.SavedState;
import java.util.Arrays;
import java.util.Map;

/** The local activation time (LAT): when each node's voltage first rises through its threshold, between two steps. */
public final class ActivationMap implements Monitor {
    public static final String NAME = "activation";

    private final double[] givenThresholds;

    /** A node's threshold becomes infinite once it is activated. */
    private final double[] thresholds;

    private final double[] times;

    /** Of {@code nodeCount} owned nodes, the first have thresholds; the rest are never activated. */
    public ActivationMap(int nodeCount, double[] thresholds) {
        givenThresholds = thresholds;
        this.thresholds = thresholds.clone();
        times = new double[nodeCount];
        Arrays.fill(times, Double.NaN);
    }

    @Override
    public void afterStep(Solution solution) {
        double[] before = solution.previousVoltage();
        double[] after = solution.voltage();
        double time = solution.time();
        double step = solution.timeStep();
        for (int node = 0; node < thresholds.length; node++) {
            double threshold = thresholds[node];
            if (after[node] >= threshold && before[node] < threshold) {
                times[node] = crossing(before[node], after[node], threshold, time, step);
                thresholds[node] = Double.POSITIVE_INFINITY;
            }
        }
    }

    /** Interpolates linearly within the step that ends at {@code time}. */
    static double crossing(double before, double after, double threshold, double time, double step) {
        return time - step * (after - threshold) / (after - before);
    }

    @Override
    public Map<String, double[]> maps() {
        return Map.of(NAME, times);
    }

    /** The times so far, with NaN where there has been no crossing. */
    public double[] times() {
        return times;
    }

    @Override
    public void save(SavedState.Writer saved) {
        saved.nodal("maps/activation", node -> times[node]);
    }

    @Override
    public void restore(SavedState.Reader saved) {
        System.arraycopy(saved.nodal("maps/activation"), 0, times, 0, times.length);
        Arrays.setAll(thresholds, node -> Double.isNaN(times[node]) ? givenThresholds[node] : Double.POSITIVE_INFINITY);
    }
}
