package auricle.measure.maps;

import auricle.comm.Packet;
import auricle.input.Numbers;
import auricle.monitor.Monitor;
import auricle.monitor.Solution;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times at which the voltage crosses a threshold in one direction, as openCARP's activation files list them. */
public final class Crossings implements Monitor {
    private final Subdomain subdomain;
    private final String key;
    private final double threshold;
    private final double sign;
    private final boolean all;

    /** This marks the myocardial nodes that are no longer watched. */
    private final boolean[] done;

    /** These are pairs of an input node number and a time. On rank 0, those restored from a checkpoint come first. */
    private double[] events = new double[1024];

    private int length;

    /** Records all crossings, or only each node's first. The number identifies this list in checkpoints. */
    public Crossings(Subdomain subdomain, int number, double threshold, boolean rising, boolean all) {
        this.subdomain = subdomain;
        this.threshold = threshold;
        this.all = all;
        key = "crossings/" + number;
        sign = rising ? 1 : -1;
        done = new boolean[subdomain.groupStarts()[1]];
    }

    /** This allocates only when the event array doubles. */
    @Override
    public void afterStep(Solution solution) {
        double[] before = solution.previousVoltage();
        double[] after = solution.voltage();
        double time = solution.time();
        double step = solution.timeStep();
        for (int node = 0; node < done.length; node++) {
            if (sign * (after[node] - threshold) >= 0 && sign * (before[node] - threshold) < 0 && !done[node]) {
                events = length < events.length ? events : Arrays.copyOf(events, Math.multiplyExact(2, length));
                events[length++] = (double) subdomain.part().nodeIds()[node];
                events[length++] = ActivationMap.crossing(before[node], after[node], threshold, time, step);
                done[node] = !all;
            }
        }
    }

    /**
     * Collective. Returns the file's lines on rank 0. For all crossings, each line is "node time", in order of time.
     * For first crossings, each node has a line, with -1 if it never crossed.
     */
    public Stream<String> lines() {
        double[] pairs = gathered();
        if (all) {
            return IntStream.range(0, pairs.length / 2)
                    .boxed()
                    .sorted(Comparator.<Integer>comparingDouble(k -> pairs[2 * k + 1])
                            .thenComparingDouble(k -> pairs[2 * k]))
                    .map(k -> (long) pairs[2 * k] + "\t" + Numbers.rounded(pairs[2 * k + 1], 9));
        }
        double[] firsts = new double[subdomain.comm().rank() == 0 ? Math.toIntExact(subdomain.totalNodes()) : 0];
        Arrays.fill(firsts, Double.POSITIVE_INFINITY);
        for (int k = 0; k < pairs.length; k += 2) {
            firsts[(int) pairs[k]] = Math.min(firsts[(int) pairs[k]], pairs[k + 1]);
        }
        return Arrays.stream(firsts).mapToObj(time -> Double.isFinite(time) ? Numbers.rounded(time, 9) : "-1");
    }

    @Override
    public void save(SavedState.Writer saved) {
        saved.numbers(key, gathered());
    }

    @Override
    public void restore(SavedState.Reader saved) {
        double[] earlier = saved.numbers(key);
        Arrays.fill(done, false);
        length = subdomain.comm().rank() == 0 ? earlier.length : 0;
        events = Arrays.copyOf(earlier, length + 1024);
    }

    private double[] gathered() {
        byte[] own = new Packet.Writer().doubles(Arrays.copyOf(events, length)).toBytes();
        return subdomain.comm().exchange(Map.of(0, own)).values().stream()
                .flatMapToDouble(message -> Arrays.stream(new Packet.Reader(message).doubles()))
                .toArray();
    }
}
