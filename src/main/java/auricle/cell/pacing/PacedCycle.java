package auricle.cell.pacing;

import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import java.util.Optional;

/** The last cycle of a lone cell that is paced steadily, from one upstroke to the next. */
public final class PacedCycle {
    /** A cell that beats by itself has no threshold. Its pulse lifts it by this share of the way from rest to peak. */
    private static final double LIFT = 0.4;

    /** So many more pulses are given to a cell that misses the last. */
    private static final int RETRIES = 8;

    private final SingleCell cell;
    private final Pulse pulse;
    private final double dt;
    private final long period;
    private final double threshold;
    private long steps;
    private int missed;

    /** Without a pulse, the cell gets its own. The upstroke is where the voltage rises through the threshold. */
    public PacedCycle(CellModel model, Optional<Pulse> pulse, double cycleLength, double threshold, double dt) {
        this.dt = dt;
        this.threshold = threshold;
        cell = new SingleCell(model, dt);
        this.pulse = pulse.orElseGet(() -> ownPulse(model, dt));
        period = Math.max(1, Math.round(cycleLength / dt));
    }

    private static Pulse ownPulse(CellModel model, double dt) {
        Pacing own = Pacing.of(model, dt);
        return own.source() == Pacing.Source.NONE
                ? Pulse.square(1, LIFT * (model.peakVoltage() - model.restingVoltage()))
                : own.pulse().startingAt(0);
    }

    /** Gives the beats, and goes on to the upstroke of one more. Returns whether there was one. */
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

    /** The pulses that gave no upstroke. */
    public int missed() {
        return missed;
    }

    /** Goes on for the given steps, under the same pacing. */
    public CellState advance(long count) {
        for (long k = 0; k < count; k++) {
            step();
        }
        return cell.state();
    }

    /** From the present upstroke to just before the next pulse. */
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
