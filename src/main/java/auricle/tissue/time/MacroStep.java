package auricle.tissue.time;

import auricle.comm.Communicator;
import auricle.linalg.Vectors;
import auricle.partition.SavedState;
import auricle.tissue.discrete.LinearSystem.Guess;
import auricle.tissue.discrete.TimeLevels;
import auricle.tissue.model.Domain;

/**
 * A long step, made of several of the cells' steps and one linear solve. Each cell follows dV/dt = D - I at the usual
 * step, with the diffusion D held from the last solve. At the end, backward Euler over the whole stride, with the mean
 * of I, gives V and the next D. So neither the cells nor the diffusion can be unstable for its length.
 */
final class MacroStep {
    /** The fastest rise and fall without a front, in action potential amplitudes a ms. */
    private static final double RISE = 0.01;

    private static final double FALL = 0.04;

    private final Communicator comm;
    private final int count;
    private final int longest;
    private final double step;
    private final double amplitude;
    private final double[] start;
    private final double[] diffusion;
    private int taken;
    private int lastLength;
    private boolean quiescent;

    MacroStep(Domain domain, double step, int longest) {
        this.step = step;
        this.longest = longest;
        comm = domain.subdomain().comm();
        count = domain.myocardialCount();
        amplitude = domain.myocardia()
                .mapToDouble(myocardium -> Math.abs(
                        myocardium.cell().peakVoltage() - myocardium.cell().restingVoltage()))
                .min()
                .orElse(0);
        start = Vectors.doubles(count);
        diffusion = Vectors.doubles(count);
    }

    /** Collective. Finds whether the voltage has changed slowly everywhere over the last step. */
    void watch(TimeLevels voltage) {
        double[] now = voltage.now();
        double[] before = voltage.before();
        double rise = RISE * amplitude * step;
        double fall = -FALL * amplitude * step;
        int node = 0;
        while (node < count && now[node] - before[node] < rise && now[node] - before[node] > fall) {
            node++;
        }
        quiescent = !comm.any(node < count);
    }

    boolean isQuiescent() {
        return quiescent;
    }

    /** The steps since the last solve. */
    int taken() {
        return taken;
    }

    boolean isFull() {
        return taken == longest;
    }

    /** Whether the preconditioner of one step suits the stride better than that of the longest. */
    boolean isShort() {
        return 32 * taken < longest;
    }

    /** Extrapolation needs strides of one length. */
    Guess guess() {
        return lastLength == 0 ? Guess.NONE : lastLength == taken ? Guess.EXTRAPOLATED : Guess.LAST;
    }

    /** The steps of the stride that the last solve ended, or 0 if that was an ordinary step's. */
    int lastLength() {
        return lastLength;
    }

    /** After an ordinary step, which began with this current. */
    void follow(TimeLevels voltage, double[] current) {
        lastLength = 0;
        watch(voltage);
        double[] now = voltage.now();
        double[] before = voltage.before();
        for (int node = 0; quiescent && node < count; node++) {
            diffusion[node] = (now[node] - before[node]) / step + current[node];
        }
    }

    /** Takes a step, whose voltage it leaves in the older level. */
    void advance(TimeLevels voltage, double[] current) {
        double[] now = voltage.now();
        double[] next = voltage.before();
        if (taken++ == 0) {
            System.arraycopy(now, 0, start, 0, count);
        }
        for (int node = 0; node < count; node++) {
            next[node] = now[node] + step * (diffusion[node] - current[node]);
        }
    }

    double[] start() {
        return start;
    }

    /** The mean of I, from the voltage that the steps have reached. It takes the place of D until {@link #end}. */
    double[] meanCurrent(double[] voltage) {
        double perTime = 1 / (taken * step);
        for (int node = 0; node < count; node++) {
            diffusion[node] -= perTime * (voltage[node] - start[node]);
        }
        return diffusion;
    }

    /** Corrects the voltage by the solve's Q. */
    void end(double[] rate, double[] voltage) {
        double length = taken * step;
        for (int node = 0; node < count; node++) {
            voltage[node] = start[node] + length * rate[node];
            diffusion[node] += rate[node];
        }
        lastLength = taken;
        taken = 0;
    }

    void save(SavedState.Writer saved) {
        saved.numbers("stride/state", taken, lastLength, quiescent ? 1 : 0);
        saved.nodal("stride/Vm", node -> node < count ? start[node] : 0);
        saved.nodal("stride/diffusion", node -> node < count ? diffusion[node] : 0);
    }

    void restore(SavedState.Reader saved) {
        double[] state = saved.numbers("stride/state");
        taken = (int) state[0];
        lastLength = (int) state[1];
        quiescent = state[2] != 0;
        Stepper.restore(saved, "stride/Vm", start);
        Stepper.restore(saved, "stride/diffusion", diffusion);
    }
}
