package auricle.measure.maps;

import auricle.monitor.Monitor;
import auricle.monitor.Solution;
import auricle.partition.SavedState;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The time at which each node, once activated, first falls through a level between its rest and its peak,
 * interpolated between steps. The peak is the node's highest voltage since it was activated.
 */
public final class RepolarisationMap implements Monitor {
    private final double[] activation;
    private final double[] rests;
    private final double remaining;
    private final double[] peaks;
    private final double[] times;

    /**
     * Creates a map that must follow the activation map among the monitors.
     *
     * @param rests the resting voltage of each owned myocardial node
     * @param fraction the fraction of repolarisation from peak to rest, such as 0.9 for APD90
     */
    public RepolarisationMap(ActivationMap activation, double[] rests, double fraction) {
        this.activation = activation.times();
        this.rests = rests;
        remaining = 1 - fraction;
        peaks = Arrays.copyOf(rests, this.activation.length);
        times = new double[peaks.length];
        Arrays.fill(times, Double.NaN);
    }

    @Override
    public void afterStep(Solution solution) {
        double[] before = solution.previousVoltage();
        double[] after = solution.voltage();
        double time = solution.time();
        double step = solution.timeStep();
        for (int node = 0; node < rests.length; node++) {
            if (Double.isNaN(times[node]) && !Double.isNaN(activation[node])) {
                peaks[node] = Math.max(peaks[node], after[node]);
                double level = rests[node] + remaining * (peaks[node] - rests[node]);
                if (after[node] <= level && before[node] > level) {
                    times[node] = time - step * (after[node] - level) / (after[node] - before[node]);
                }
            }
        }
    }

    /** Returns the repolarisation times and the action potential durations (APD). */
    @Override
    public Map<String, double[]> maps() {
        Map<String, double[]> maps = new LinkedHashMap<>(Map.of("repolarisation", times));
        maps.put(
                "apd",
                IntStream.range(0, times.length)
                        .mapToDouble(node -> times[node] - activation[node])
                        .toArray());
        return maps;
    }

    @Override
    public void save(SavedState.Writer saved) {
        saved.nodal("maps/repolarisation", node -> times[node]);
        saved.nodal("maps/peak", node -> peaks[node]);
    }

    @Override
    public void restore(SavedState.Reader saved) {
        System.arraycopy(saved.nodal("maps/repolarisation"), 0, times, 0, times.length);
        System.arraycopy(saved.nodal("maps/peak"), 0, peaks, 0, peaks.length);
    }
}
