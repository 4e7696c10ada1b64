package auricle.cell.pacing;

import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import java.util.Optional;

/** The last cycle of a single cell under steady pacing, from one upstroke to the next. */
public final class PacedCycle {
    /** A pacemaker cell has no threshold, so its pulse depolarises it by this fraction of the way from rest to peak. */
    private static final double PACEMAKER_STIMULUS = 0.4;

    /** A cell that misses the last pulse gets up to this many more. */
    private static final int RETRIES = 8;

    private final SingleCell cell;
    private final Pulse pulse;
    private final double dt;
    private final long period;
    private final double threshold;
    private long steps;
    private int missed;

    /**
     * Without a pulse, that of {@link Pacing#of} is used. The upstroke is where the voltage rises through the
     * threshold.
     */
    public PacedCycle(CellModel model, Optional<Pulse> pulse, double cycleLength, double threshold, double dt) {
        this.dt = dt;
        this.threshold = threshold;
        cell = new SingleCell(model, dt);
        this.pulse = pulse.orElseGet(() -> defaultPulse(model, dt));
        period = Math.max(1, Math.round(cycleLength / dt));
    }

    private static Pulse defaultPulse(CellModel model, double dt) {
        Pacing own = Pacing.of(model, dt);
        return own.source() == Pacing.Source.NONE
                ? Pulse.square(1, PACEMAKER_STIMULUS * (model.peakVoltage() - model.restingVoltage()))
                : own.pulse().startingAt(0);
    }

    /** Paces for this many beats and on to the next upstroke, and returns whether there was one. */
    public boolean pace(int beats) {
        for (int beat = 0; beat <= beats + RETRIES; beat++) {
            boolean fired = false;
            for (long k = 0; k < period; k++) {
                fired |= step();
                if (fired && beat >= beats) {
                    return true;
                }
            }
            missed += fired ? 0 : 1;
        }
        return false;
    }

    /** Counts the pulses that failed to capture. */
    public int missed() {
        return missed;
    }

    /** Continues the pacing for this many steps. */
    public CellState advance(long count) {
        for (long k = 0; k < count; k++) {
            step();
        }
        return cell.state();
    }

    /** Counts the steps from now to just before the next pulse. */
    public long stepsToNextPulse() {
        return period - steps % period;
    }

    private boolean step() {
        double before = cell.voltage();
        double time = (double) (steps++ % period) * dt;
        cell.step(pulse.mean(time, time + dt));
        return before < threshold && cell.voltage() >= threshold;
    }
}
