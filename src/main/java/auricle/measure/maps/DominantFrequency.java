package auricle.measure.maps;

import auricle.mesh.Field;
import auricle.monitor.Monitor;
import auricle.monitor.Solution;
import auricle.partition.SavedState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** The highest peak in the spectrum of each node's voltage, over a window that ends at the latest step. */
public final class DominantFrequency implements Monitor {
    /** In ms. The voltage is averaged over blocks of this length, which keeps what lies below 25 Hz. */
    private static final double BLOCK = 20;

    private static final double LOWEST_HZ = 1;
    private static final double HIGHEST_HZ = 20;

    /** Frequencies tried within the window's own resolution. */
    private static final int PADDING = 4;

    /** Nodes transformed together, few enough for their samples to stay in the cache. */
    private static final int BATCH = 256;

    private static final String SAVED = "spectrum/";

    private final int nodeCount;
    private final double[] leastSwings;
    private final int capacity;
    private final List<float[]> blocks = new ArrayList<>();
    private final double[] sums;
    private int summed;
    private long ended;

    /** Of {@code nodeCount} owned nodes the first have cells, and a frequency if their voltage swings by so much. */
    public DominantFrequency(int nodeCount, double[] leastSwings, double window) {
        this.nodeCount = nodeCount;
        this.leastSwings = leastSwings;
        capacity = (int) Math.ceil(window / BLOCK);
        sums = new double[leastSwings.length];
    }

    @Override
    public void afterStep(Solution solution) {
        double[] after = solution.voltage();
        double time = solution.time();
        double step = solution.timeStep();
        for (int node = 0; node < sums.length; node++) {
            sums[node] += after[node];
        }
        summed++;
        if (time + step / 2 > (double) (ended + 1) * BLOCK) {
            float[] block = blocks.size() == capacity ? blocks.removeFirst() : new float[sums.length];
            for (int node = 0; node < sums.length; node++) {
                block[node] = (float) (sums[node] / summed);
            }
            blocks.add(block);
            Arrays.fill(sums, 0);
            summed = 0;
            ended++;
        }
    }

    /** The frequency is in Hz, and NaN at a node whose voltage hardly moves. */
    @Override
    public Map<String, double[]> maps() {
        double[] map = new double[nodeCount];
        Arrays.fill(map, Double.NaN);
        for (int first = 0; first < sums.length && blocks.size() > 2; first += BATCH) {
            peaks(first, Math.min(BATCH, sums.length - first), map);
        }
        return Map.of("dominant_frequency", map);
    }

    private void peaks(int first, int count, double[] map) {
        double spacing = 1000 / (BLOCK * blocks.size() * PADDING);
        double[][] signals = tapered(first, count);
        double[][] powers = new double[(int) ((HIGHEST_HZ - LOWEST_HZ) / spacing) + 3][];
        Arrays.setAll(powers, k -> power(signals, LOWEST_HZ + (k - 1) * spacing));
        for (int k = 0; k < count; k++) {
            int best = 1;
            for (int f = 2; f < powers.length - 1; f++) {
                best = powers[f][k] > powers[best][k] ? f : best;
            }
            // The top of the parabola through the peak and its neighbours.
            double bend = powers[best - 1][k] - 2 * powers[best][k] + powers[best + 1][k];
            double shift = bend < 0 ? (powers[best - 1][k] - powers[best + 1][k]) / (2 * bend) : 0;
            if (swing(first + k) >= leastSwings[first + k]) {
                map[first + k] = Math.clamp(LOWEST_HZ + (best - 1 + shift) * spacing, LOWEST_HZ, HIGHEST_HZ);
            }
        }
    }

    /** Returns the samples times a Hann window, after their mean under that window is removed. */
    private double[][] tapered(int first, int count) {
        int size = blocks.size();
        double[] taper = new double[size];
        Arrays.setAll(taper, t -> Math.pow(Math.sin(Math.PI * (t + 0.5) / size), 2));
        double[][] signals = new double[size][count];
        for (int k = 0; k < count; k++) {
            double mean = 0;
            for (int t = 0; t < size; t++) {
                mean += 2 * taper[t] * blocks.get(t)[first + k] / size;
            }
            for (int t = 0; t < size; t++) {
                signals[t][k] = taper[t] * (blocks.get(t)[first + k] - mean);
            }
        }
        return signals;
    }

    private static double[] power(double[][] signals, double hertz) {
        double[] real = new double[signals[0].length];
        double[] imaginary = new double[real.length];
        for (int t = 0; t < signals.length; t++) {
            double angle = 2 * Math.PI * hertz * t * BLOCK / 1000;
            double cosine = Math.cos(angle);
            double sine = Math.sin(angle);
            double[] signal = signals[t];
            for (int k = 0; k < real.length; k++) {
                real[k] += cosine * signal[k];
                imaginary[k] += sine * signal[k];
            }
        }
        Arrays.setAll(real, k -> real[k] * real[k] + imaginary[k] * imaginary[k]);
        return real;
    }

    private double swing(int node) {
        DoubleSummaryStatistics range =
                blocks.stream().mapToDouble(block -> block[node]).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    @Override
    public void save(SavedState.Writer saved) {
        saved.numbers(SAVED + "state", blocks.size(), summed, (double) ended);
        saved.nodal(SAVED + "sums", node -> node < sums.length ? sums[node] : 0);
        for (int t = 0; t < blocks.size(); t++) {
            float[] block = blocks.get(t);
            saved.nodal(SAVED + "block" + t, node -> node < block.length ? block[node] : 0);
        }
    }

    @Override
    public void restore(SavedState.Reader saved) {
        double[] state = saved.numbers(SAVED + "state");
        blocks.clear();
        summed = (int) state[1];
        ended = (long) state[2];
        System.arraycopy(saved.nodal(SAVED + "sums"), 0, sums, 0, sums.length);
        for (int t = 0; t < state[0]; t++) {
            blocks.add(Field.of(Arrays.copyOf(saved.nodal(SAVED + "block" + t), sums.length))
                    .values());
        }
    }
}
