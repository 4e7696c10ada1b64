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

/** The times at which the voltage passes a threshold in one sense, as openCARP's activation files list them. */
public final class Crossings implements Monitor {
    private final Subdomain subdomain;
    private final String key;
    private final double threshold;
    private final double sense;
    private final boolean all;

    /** The myocardium's nodes that are no longer watched. */
    private final boolean[] done;

    /** A node's input number and a time, in turn. Rank 0's begin with those of a checkpoint. */
    private double[] events = new double[1024];

    private int length;

    /** The number tells it apart in checkpoints. Unless all are wanted, only each node's first is. */
    public Crossings(Subdomain subdomain, int number, double threshold, boolean rising, boolean all) {
        this.subdomain = subdomain;
        this.threshold = threshold;
        this.all = all;
        key = "crossings/" + number;
        sense = rising ? 1 : -1;
        done = new boolean[subdomain.groupStarts()[1]];
    }

    /** Its list grows by doubling, which is all that it allocates. */
    @Override
    public void afterStep(Solution solution) {
        double[] before = solution.previousVoltage();
        double[] after = solution.voltage();
        double time = solution.time();
        double step = solution.timeStep();
        for (int node = 0; node < done.length; node++) {
            if (sense * (after[node] - threshold) >= 0 && sense * (before[node] - threshold) < 0 && !done[node]) {
                events = length < events.length ? events : Arrays.copyOf(events, Math.multiplyExact(2, length));
                events[length++] = (double) subdomain.part().nodeIds()[node];
                events[length++] = ActivationMap.crossing(before[node], after[node], threshold, time, step);
                done[node] = !all;
            }
        }
    }

    /**
     * Collective. On rank 0, a line "node time" for each crossing in the order of time; or for the first ones, a line
     * for each node, with -1 if it has none.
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
