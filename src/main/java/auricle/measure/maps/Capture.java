package auricle.measure.maps;

import auricle.comm.Communicator;
import auricle.monitor.Monitor;
import auricle.monitor.Solution;
import auricle.partition.SavedState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether each pulse of a stimulus captured: an upstroke at its site, followed by one in a ring around it. */
public final class Capture implements Monitor {
    /**
     * The ring lies this many mm from the site. That is about two space constants, beyond the pulse's passive spread.
     */
    public static final double RADIUS = 2;

    /** A pulse is watched for this many ms after its end, or until the next pulse. */
    private static final double WINDOW = 50;

    private final Communicator comm;
    private final String key;
    private final double[] thresholds;
    private final int[] site;
    private final int[] ring;

    /** These are the start and the end of each pulse's observation window. */
    private final double[] windowStarts;

    private final double[] windowEnds;

    /** These are the times of this rank's first upstrokes at the site and in the ring, for each pulse. */
    private final double[] upstrokes;

    private int pulse;

    /**
     * Watches one stimulus.
     *
     * @param number identifies the stimulus in checkpoints
     * @param thresholds the activation threshold at each owned myocardial node
     * @param switches the ascending times at which the stimulus switches on and off
     */
    public Capture(Communicator comm, int number, double[] thresholds, int[] site, int[] ring, double[] switches) {
        this.comm = comm;
        this.thresholds = thresholds;
        this.site = site;
        this.ring = ring;
        key = "capture/" + number;
        windowStarts = new double[switches.length / 2];
        windowEnds = new double[windowStarts.length];
        Arrays.setAll(windowStarts, k -> switches[2 * k]);
        Arrays.setAll(
                windowEnds,
                k -> Math.min(
                        switches[2 * k + 1] + WINDOW,
                        k + 1 < windowStarts.length ? windowStarts[k + 1] : Double.POSITIVE_INFINITY));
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
        while (pulse < windowStarts.length && windowEnds[pulse] < middle) {
            pulse++;
        }
        if (pulse < windowStarts.length && windowStarts[pulse] < middle) {
            watch(2 * pulse, site, before, after, time);
            watch(2 * pulse + 1, ring, before, after, time);
        }
    }

    /**
     * Collective. Returns whether each pulse captured, or null where it is too early to tell or a checkpoint has no
     * record.
     */
    public List<@Nullable Boolean> verdicts(double time) {
        double[] first = earliestUpstrokes();
        List<@Nullable Boolean> verdicts = new ArrayList<>();
        for (int k = 0; k < windowStarts.length && windowStarts[k] < time; k++) {
            boolean captured = first[2 * k] <= first[2 * k + 1] && Double.isFinite(first[2 * k + 1]);
            boolean known = first[2 * k] >= 0 && (Double.isFinite(first[2 * k + 1]) || windowEnds[k] <= time);
            verdicts.add(known ? captured : null);
        }
        return verdicts;
    }

    public double start(int index) {
        return windowStarts[index];
    }

    @Override
    public void save(SavedState.Writer saved) {
        saved.numbers(key, earliestUpstrokes());
    }

    @Override
    public void restore(SavedState.Reader saved) {
        pulse = 0;
        if (saved.has(key)) {
            System.arraycopy(saved.numbers(key), 0, upstrokes, 0, upstrokes.length);
        } else {
            double time = saved.numbers("time")[0];
            Arrays.setAll(upstrokes, k -> windowStarts[k / 2] < time ? -1 : upstrokes[k]);
        }
    }

    private void watch(int index, int[] nodes, double[] before, double[] after, double time) {
        for (int k = 0; k < nodes.length && upstrokes[index] > time; k++) {
            if (after[nodes[k]] >= thresholds[nodes[k]] && before[nodes[k]] < thresholds[nodes[k]]) {
                upstrokes[index] = time;
            }
        }
    }

    private double[] earliestUpstrokes() {
        double[] first = upstrokes.clone();
        comm.allReduce(Communicator.Reduction.MIN, first, first.length);
        return first;
    }
}
