package auricle.cell.pacing;

import java.util.function.DoubleUnaryOperator;

/**
 * One stimulus of a single cell. Times are in ms.
 *
 * @param strength in mV/ms, as a function of the time since the start; positive values depolarise
 */
public record Pulse(double start, double duration, DoubleUnaryOperator strength) {
    public static final Pulse NONE = square(0, 0);

    public static Pulse square(double duration, double strength) {
        return new Pulse(0, duration, _ -> strength);
    }

    public Pulse startingAt(double time) {
        return new Pulse(time, duration, strength);
    }

    /** The mean strength between two times, so that steps of any length deliver the same charge. */
    public double mean(double from, double to) {
        double first = Math.max(from - start, 0);
        double last = Math.min(to - start, duration);
        return last > first ? strength.applyAsDouble((first + last) / 2) * (last - first) / (to - from) : 0;
    }
}
