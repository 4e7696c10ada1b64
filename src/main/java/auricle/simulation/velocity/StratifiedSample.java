package auricle.simulation.velocity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Picks a few of many values that have the spread and the mean of all. */
final class StratifiedSample {
    private StratifiedSample() {}

    /** The standard deviation over the mean; 0 for values that are all zero. */
    static double scatter(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return squares == 0 ? 0 : Math.sqrt(squares / (values.length - 1)) / mean;
    }

    /** The indices of one value from each quantile. Each pick makes up for the error of the earlier ones. */
    static int[] of(double[] values, int count) {
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> values[index]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] picks = new int[Math.min(count, values.length)];
        double owed = 0;
        for (int stratum = 0; stratum < picks.length; stratum++) {
            int[] members = Arrays.copyOfRange(
                    order, stratum * order.length / picks.length, (stratum + 1) * order.length / picks.length);
            double target = owed
                    + Arrays.stream(members).mapToDouble(index -> values[index]).sum() * picks.length / order.length;
            picks[stratum] = Arrays.stream(members)
                    .boxed()
                    .min(Comparator.comparingDouble(index -> Math.abs(values[index] - target)))
                    .orElseThrow();
            owed = target - values[picks[stratum]];
        }
        return picks;
    }
}
