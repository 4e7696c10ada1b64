package auricle.measure.maps;

import auricle.comm.Communicator;
import auricle.linalg.Vectors;
import auricle.monitor.Monitor;
import auricle.monitor.Solution;
import auricle.partition.SavedState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Every activation of each node. After one, a node must fall halfway from its threshold to rest before the next. */
public final class Beats implements Monitor {
    private static final String SAVED = "beats/";

    private final Communicator comm;
    private final int nodeCount;
    private final double window;
    private final double[] thresholds;
    private final double[] rests;
    private final boolean[] refractory;

    /** The voltage at which each node next changes: its threshold, or while it is refractory the level of recovery. */
    private final double[] levels;

    private final int[] counts;

    /** The time of each node's first beat, of its second, and so on; NaN where it has had fewer. */
    private final List<double[]> times = new ArrayList<>();

    private double now;

    /**
     * Of {@code nodeCount} owned nodes, the first have cells with these voltages.
     *
     * @param window the cycle length counts the beats within this time before the latest step
     */
    public Beats(Communicator comm, int nodeCount, double[] thresholds, double[] rests, double window) {
        this.window = window;
        this.comm = comm;
        this.nodeCount = nodeCount;
        this.thresholds = thresholds;
        this.rests = rests;
        refractory = new boolean[nodeCount];
        levels = thresholds.clone();
        counts = new int[nodeCount];
    }

    @Override
    public void afterStep(Solution solution) {
        double[] before = solution.previousVoltage();
        double[] after = solution.voltage();
        double time = solution.time();
        double step = solution.timeStep();
        now = time;
        for (int node = nextChange(after, 0); node < levels.length; node = nextChange(after, node + 1)) {
            if (refractory[node]) {
                setRefractory(node, false);
            } else if (before[node] < thresholds[node]) {
                setRefractory(node, true);
                beat(counts[node]++)[node] =
                        ActivationMap.crossing(before[node], after[node], thresholds[node], time, step);
            }
        }
    }

    private int nextChange(double[] voltage, int from) {
        return Vectors.firstOnOtherSide(voltage, levels, refractory, from);
    }

    private void setRefractory(int node, boolean value) {
        refractory[node] = value;
        double threshold = thresholds[node];
        levels[node] = value ? (threshold + Math.min(threshold, rests[node])) / 2 : threshold;
    }

    /** The mean cycle length, the count of activations, and their times as activation_1, activation_2 and so on. */
    @Override
    public Map<String, double[]> maps() {
        Map<String, double[]> maps = new LinkedHashMap<>(Map.of("cycle_length", cycleLengths()));
        maps.put("activations", map(node -> counts[node]));
        for (int k = 0, most = most(); k < most; k++) {
            maps.put("activation_" + (k + 1), beat(k));
        }
        return maps;
    }

    private double[] cycleLengths() {
        return map(node -> {
            int last = counts[node] - 1;
            int first = last;
            while (first > 0 && times.get(first - 1)[node] >= now - window) {
                first--;
            }
            return first == last ? Double.NaN : (times.get(last)[node] - times.get(first)[node]) / (last - first);
        });
    }

    @Override
    public void save(SavedState.Writer saved) {
        int most = most();
        saved.numbers(SAVED + "state", most, now);
        saved.nodal(SAVED + "refractory", node -> refractory[node] ? 1 : 0);
        for (int k = 0; k < most; k++) {
            double[] beat = beat(k);
            saved.nodal(SAVED + "time" + k, node -> beat[node]);
        }
    }

    @Override
    public void restore(SavedState.Reader saved) {
        double[] state = saved.numbers(SAVED + "state");
        now = state[1];
        times.clear();
        Arrays.fill(counts, 0);
        double[] flags = saved.nodal(SAVED + "refractory");
        for (int k = 0; k < state[0]; k++) {
            System.arraycopy(saved.nodal(SAVED + "time" + k), 0, beat(k), 0, nodeCount);
        }
        for (int node = 0; node < levels.length; node++) {
            setRefractory(node, flags[node] > 0);
            for (double[] beat : times) {
                counts[node] += Double.isNaN(beat[node]) ? 0 : 1;
            }
        }
    }

    private int most() {
        return (int) comm.max(times.size());
    }

    private double[] beat(int index) {
        while (times.size() <= index) {
            times.add(map(_ -> Double.NaN));
        }
        return times.get(index);
    }

    private double[] map(IntToDoubleFunction inMyocardium) {
        double[] map = new double[nodeCount];
        Arrays.setAll(map, node -> node < thresholds.length ? inMyocardium.applyAsDouble(node) : Double.NaN);
        return map;
    }
}
