package auricle.measure.maps;

import auricle.comm.Communicator;
import auricle.monitor.Monitor;
import auricle.monitor.Solution;
import auricle.partition.SavedState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells for each pulse of a stimulus whether it started a wave: one that rose at its site, and then around it. */
public final class Capture implements Monitor {
    /** In mm. This is about two space constants, beyond which the pulse alone raises nothing. */
    public static final double RADIUS = 2;

    /** In ms from the end of a pulse, unless the next comes sooner. */
    private static final double WINDOW = 50;

    private final Communicator comm;
    private final String key;
    private final double[] thresholds;
    private final int[] site;
    private final int[] ring;

    /** For each pulse, the times between which it is watched. */
    private final double[] opens;

    private final double[] closes;

    /** For each pulse, this rank's first upstroke at the site and in the ring. */
    private final double[] upstrokes;

    private int pulse;

    /**
     * Watches one stimulus.
     *
     * @param number tells it apart in checkpoints
     * @param thresholds by owned node of the myocardium
     * @param switches the times at which it comes on and goes off, in turn
     */
    public Capture(Communicator comm, int number, double[] thresholds, int[] site, int[] ring, double[] switches) {
        this.comm = comm;
        this.thresholds = thresholds;
        this.site = site;
        this.ring = ring;
        key = "capture/" + number;
        opens = new double[switches.length / 2];
        closes = new double[opens.length];
        Arrays.setAll(opens, k -> switches[2 * k]);
        Arrays.setAll(
                closes,
                k -> Math.min(
                        switches[2 * k + 1] + WINDOW, k + 1 < opens.length ? opens[k + 1] : Double.POSITIVE_INFINITY));
        upstrokes = new double[switches.length];
        Arrays.fill(upstrokes, Double.POSITIVE_INFINITY);
    }

    @Override
    public void afterStep(Solution solution) {
        double[] before = solution.previousVoltage();
        double[] after = solution.voltage();
        double time = solution.time();
        double step = solution.timeStep();
        double middle = time - step / 2;
        while (pulse < opens.length && closes[pulse] < middle) {
            pulse++;
        }
        if (pulse < opens.length && opens[pulse] < middle) {
            watch(2 * pulse, site, before, after, time);
            watch(2 * pulse + 1, ring, before, after, time);
        }
    }

    /** Collective. Whether each pulse captured, or null where it is too early to tell or a checkpoint did not say. */
    public List<@Nullable Boolean> verdicts(double time) {
        double[] first = overRanks();
        List<@Nullable Boolean> verdicts = new ArrayList<>();
        for (int k = 0; k < opens.length && opens[k] < time; k++) {
            boolean captured = first[2 * k] <= first[2 * k + 1] && Double.isFinite(first[2 * k + 1]);
            boolean known = first[2 * k] >= 0 && (Double.isFinite(first[2 * k + 1]) || closes[k] <= time);
            verdicts.add(known ? captured : null);
        }
        return verdicts;
    }

    public double start(int index) {
        return opens[index];
    }

    @Override
    public void save(SavedState.Writer saved) {
        saved.numbers(key, overRanks());
    }

    @Override
    public void restore(SavedState.Reader saved) {
        pulse = 0;
        if (saved.has(key)) {
            System.arraycopy(saved.numbers(key), 0, upstrokes, 0, upstrokes.length);
        } else {
            double time = saved.numbers("time")[0];
            Arrays.setAll(upstrokes, k -> opens[k / 2] < time ? -1 : upstrokes[k]);
        }
    }

    private void watch(int index, int[] nodes, double[] before, double[] after, double time) {
        for (int k = 0; k < nodes.length && upstrokes[index] > time; k++) {
            if (after[nodes[k]] >= thresholds[nodes[k]] && before[nodes[k]] < thresholds[nodes[k]]) {
                upstrokes[index] = time;
            }
        }
    }

    private double[] overRanks() {
        double[] first = upstrokes.clone();
        comm.allReduce(Communicator.Reduction.MIN, first, first.length);
        return first;
    }
}
