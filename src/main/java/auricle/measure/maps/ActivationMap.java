package auricle.measure.maps;

import auricle.partition.SavedState;
import java.util.Arrays;

/** The time at which each node's voltage first rises through its threshold, interpolated between steps. */
public final class ActivationMap implements NodalMeasure {
    /** Infinite once a node is activated. */
    private final double[] thresholds;

    private final double[] times;

    /** Of {@code nodeCount} owned nodes, the first have thresholds; the rest are never activated. */
    public ActivationMap(int nodeCount, double[] thresholds) {
        this.thresholds = thresholds.clone();
        times = new double[nodeCount];
        Arrays.fill(times, Double.NaN);
    }

    @Override
    public void update(double[] before, double[] after, double time, double step) {
        for (int node = 0; node < thresholds.length; node++) {
            double threshold = thresholds[node];
            if (after[node] >= threshold && before[node] < threshold) {
                times[node] = crossing(before[node], after[node], threshold, time, step);
                thresholds[node] = Double.POSITIVE_INFINITY;
            }
        }
    }

    /** Within the step that ends at {@code time}. */
    static double crossing(double before, double after, double threshold, double time, double step) {
        return time - step * (after - threshold) / (after - before);
    }

    /** NaN where there has been no crossing. */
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
        Arrays.setAll(thresholds, node -> Double.isNaN(times[node]) ? thresholds[node] : Double.POSITIVE_INFINITY);
    }
}
