package auricle.measure.maps;

import auricle.linalg.Vectors;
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
    private final boolean[] noneAbove;

    /** The nodes that are not yet activated. */
    private int waiting;

    /** Of {@code nodeCount} owned nodes, the first have thresholds; the rest are never activated. */
    public ActivationMap(int nodeCount, double[] thresholds) {
        givenThresholds = thresholds;
        this.thresholds = thresholds.clone();
        noneAbove = new boolean[thresholds.length];
        waiting = thresholds.length;
        times = new double[nodeCount];
        Arrays.fill(times, Double.NaN);
    }

    @Override
    public void afterStep(Solution solution) {
        if (waiting == 0) {
            return;
        }
        double[] before = solution.previousVoltage();
        double[] after = solution.voltage();
        for (int node = nextCandidate(after, 0); node < thresholds.length; node = nextCandidate(after, node + 1)) {
            if (before[node] < thresholds[node]) {
                times[node] =
                        crossing(before[node], after[node], thresholds[node], solution.time(), solution.timeStep());
                thresholds[node] = Double.POSITIVE_INFINITY;
                waiting--;
            }
        }
    }

    private int nextCandidate(double[] voltage, int from) {
        return Vectors.firstOnOtherSide(voltage, thresholds, noneAbove, from);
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
        waiting = (int) Arrays.stream(thresholds).filter(Double::isFinite).count();
    }
}
