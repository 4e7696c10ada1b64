package auricle.cell.pacing;

import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * A pacing protocol for a single cell.
 *
 * @param pulse the stimulus, whose start is the delay before the first beat
 * @param period the cycle length in ms; for a pacemaker cell, the time within which two upstrokes are sought
 */
public record Pacing(Source source, Pulse pulse, double period) {
    public enum Source {
        MODEL,
        /** The cell beats spontaneously. */
        NONE,
        TWICE_THRESHOLD,
        USER
    }

    /**
     * One cycle.
     *
     * @param drift the greatest relative change of a state over it
     */
    public record Beat(VoltageTrace trace, boolean captured, double drift) {}

    private static final double DEFAULT_PERIOD = 1000;

    /** A model's own stimulus is sampled at this interval, in ms. */
    private static final double SAMPLING_INTERVAL = 0.005;

    private static final int SAMPLES = 4_000_000;
    private static final double MAX_SPONTANEOUS_CYCLE = 5000;
    private static final double MAX_LATENCY = 200;

    /** Uses the model's own stimulus; else none, if the cell beats spontaneously; else twice its threshold for 1 ms. */
    public static Pacing of(CellModel model, double dt) {
        return model.stimulus()
                .flatMap(Pacing::sampled)
                .or(() -> spontaneous(model, dt))
                .orElseGet(() -> new Pacing(
                        Source.TWICE_THRESHOLD, Pulse.square(1, 2 * threshold(model, 1, dt)), DEFAULT_PERIOD));
    }

    public static Pacing by(Pulse pulse) {
        return new Pacing(Source.USER, pulse, DEFAULT_PERIOD);
    }

    /**
     * Bisects for the least strength, in mV/ms and to 0.1%, at which a square pulse captures a cell in its initial
     * state.
     */
    public static double threshold(CellModel model, double duration, double dt) {
        DoublePredicate captures = strength -> {
            Pulse pulse = Pulse.square(duration, strength);
            VoltageTrace trace = new SingleCell(model, dt).record(pulse, 2 * duration + MAX_LATENCY, () -> {});
            return isCaptured(model, trace, pulse);
        };
        double low = 0;
        double high = range(model) / (16 * duration);
        for (; !captures.test(high); high *= 2) {
            low = high;
            if (high * duration >= 2 * range(model)) {
                throw new BadInputException(
                        SourceLocation.of(model.name()),
                        "no pulse of " + Numbers.brief(duration) + " ms makes the cell beat",
                        "Check its parameters, or give the stimulus a strength.");
            }
        }
        for (int halving = 0; halving < 20 && high - low > 1e-3 * high; halving++) {
            double middle = (low + high) / 2;
            if (captures.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    public Pacing every(double newPeriod) {
        return new Pacing(source, pulse, newPeriod);
    }

    /** Runs one cycle: to the next stimulus or, for a pacemaker cell, to its maximum diastolic potential. */
    public Beat beat(SingleCell cell, Runnable afterStep) {
        CellState before = cell.state();
        Pulse timed = cell.time() == 0 ? pulse : pulse.startingAt(0);
        double length = source == Source.NONE
                ? cell.copy()
                        .record(Pulse.NONE, period, () -> {})
                        .firstBeat(middle(cell.model()))
                        .duration()
                : timed.start() + period;
        VoltageTrace trace = cell.record(timed, length, afterStep);
        return new Beat(
                trace, isCaptured(cell.model(), trace, timed), cell.state().drift(before, range(cell.model())));
    }

    /** A pulse alone can lift the voltage halfway to the peak, but cannot hold it there for its own length again. */
    private static boolean isCaptured(CellModel model, VoltageTrace trace, Pulse pulse) {
        double middle = middle(model);
        return Arrays.stream(trace.voltage())
                .skip(Math.round((pulse.start() + 2 * pulse.duration()) / trace.dt()))
                .anyMatch(voltage -> voltage > middle);
    }

    private static Optional<Pacing> sampled(DoubleUnaryOperator stimulus) {
        int first = next(stimulus, 0, true);
        if (first == SAMPLES) {
            return Optional.empty();
        }
        int end = next(stimulus, first, false);
        int second = next(stimulus, end, true);
        double start = first * SAMPLING_INTERVAL;
        Pulse pulse = new Pulse(start, (end - first) * SAMPLING_INTERVAL, time -> stimulus.applyAsDouble(start + time));
        double period =
                second < SAMPLES ? (second - first) * SAMPLING_INTERVAL : Math.max(DEFAULT_PERIOD, pulse.duration());
        return Optional.of(new Pacing(Source.MODEL, pulse, period));
    }

    /** Finds the first sample, from the given one, at which the stimulus is on or off as asked. */
    private static int next(DoubleUnaryOperator stimulus, int from, boolean on) {
        int sample = from;
        while (sample < SAMPLES && (stimulus.applyAsDouble((sample + 0.5) * SAMPLING_INTERVAL) != 0) != on) {
            sample++;
        }
        return sample;
    }

    private static Optional<Pacing> spontaneous(CellModel model, double dt) {
        VoltageTrace trace = new SingleCell(model, dt).record(Pulse.NONE, MAX_SPONTANEOUS_CYCLE, () -> {});
        double window = Math.min(
                2 * MAX_SPONTANEOUS_CYCLE, 8 * trace.firstBeat(middle(model)).duration());
        return trace.peak() > middle(model)
                ? Optional.of(new Pacing(Source.NONE, Pulse.NONE, window))
                : Optional.empty();
    }

    private static double range(CellModel model) {
        return model.peakVoltage() - model.restingVoltage();
    }

    private static double middle(CellModel model) {
        return model.restingVoltage() + range(model) / 2;
    }
}
