package auricle.cell.pacing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The voltage of a lone cell at equal steps of dt ms. Its first value is the level from which a beat rises. */
public record VoltageTrace(double[] voltage, double dt) {
    public double peak() {
        return Arrays.stream(voltage).max().orElseThrow();
    }

    /** In mV/ms. */
    public double steepestRise() {
        return IntStream.range(1, voltage.length)
                .mapToDouble(n -> (voltage[n] - voltage[n - 1]) / dt)
                .max()
                .orElse(0);
    }

    /** The level from which the given percentage of the way leads up to the peak. */
    public double level(double percent) {
        return peak() - percent / 100 * (peak() - voltage[0]);
    }

    /** The time between the two crossings of {@link #level} around the peak, or NaN if the second is yet to come. */
    public double apd(double percent) {
        double level = level(percent);
        return fall(level) - rise(level);
    }

    /** When the voltage first falls through a level after the peak, or NaN. */
    public double fall(double level) {
        for (int n = summit(); n + 1 < voltage.length; n++) {
            if (voltage[n] > level && voltage[n + 1] <= level) {
                return crossing(n, level);
            }
        }
        return Double.NaN;
    }

    /** When the voltage last rises through a level before the peak, or NaN. */
    public double rise(double level) {
        for (int n = summit() - 1; n >= 0; n--) {
            if (voltage[n] <= level) {
                return crossing(n, level);
            }
        }
        return Double.NaN;
    }

    /** Up to the lowest voltage between the first two rises through a level; all of it if there are fewer. */
    public VoltageTrace firstBeat(double level) {
        int[] rises = IntStream.range(1, voltage.length)
                .filter(n -> voltage[n - 1] <= level && voltage[n] > level)
                .limit(2)
                .toArray();
        if (rises.length < 2) {
            return this;
        }
        int lowest = rises[0];
        for (int n = rises[0]; n < rises[1]; n++) {
            lowest = voltage[n] < voltage[lowest] ? n : lowest;
        }
        return new VoltageTrace(Arrays.copyOf(voltage, lowest + 1), dt);
    }

    public double duration() {
        return (voltage.length - 1) * dt;
    }

    private int summit() {
        double peak = peak();
        return IntStream.range(0, voltage.length)
                .filter(n -> voltage[n] == peak)
                .findFirst()
                .orElseThrow();
    }

    private double crossing(int n, double level) {
        return dt * (n + (level - voltage[n]) / (voltage[n + 1] - voltage[n]));
    }
}
