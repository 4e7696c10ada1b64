package auricle.cell.pacing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The voltage of a single cell at equal steps of dt ms. Its first value is the take-off potential. */
public record VoltageTrace(double[] voltage, double dt) {
    public double peak() {
        return Arrays.stream(voltage).max().orElseThrow();
    }

    /** Returns the maximum upstroke velocity, dV/dt max, in mV/ms. */
    public double steepestRise() {
        return IntStream.range(1, voltage.length)
                .mapToDouble(n -> (voltage[n] - voltage[n - 1]) / dt)
                .max()
                .orElse(0);
    }

    /** Returns the voltage at this percentage of repolarisation. */
    public double level(double percent) {
        return peak() - percent / 100 * (peak() - voltage[0]);
    }

    /** Returns the action potential duration (APD) at this percentage of repolarisation, or NaN if it has not ended. */
    public double apd(double percent) {
        double level = level(percent);
        return fall(level) - rise(level);
    }

    /** Returns the time at which the voltage first falls through a level after the peak, or NaN. */
    public double fall(double level) {
        for (int n = peakIndex(); n + 1 < voltage.length; n++) {
            if (voltage[n] > level && voltage[n + 1] <= level) {
                return crossing(n, level);
            }
        }
        return Double.NaN;
    }

    /** Returns the time at which the voltage last rises through a level before the peak, or NaN. */
    public double rise(double level) {
        for (int n = peakIndex() - 1; n >= 0; n--) {
            if (voltage[n] <= level) {
                return crossing(n, level);
            }
        }
        return Double.NaN;
    }

    /** Cuts the trace at the lowest voltage between its first two rises through a level, if it has two. */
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

    private int peakIndex() {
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
