package auricle.tissue.time;

import auricle.linalg.Vectors;
import auricle.partition.Checkpointable;
import auricle.partition.SavedState;
import auricle.tissue.discrete.AppliedCurrents;
import auricle.tissue.discrete.LinearSystem;
import auricle.tissue.discrete.LinearSystem.Guess;
import auricle.tissue.discrete.MembraneLoad;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Long steps for quiescent tissue, each made of several of the cells' steps and one linear solve. Each cell subcycles
 * dV/dt = D - I, with the diffusion D held from the last solve. At the end, backward Euler over the whole macro step,
 * with the mean of I, gives V and the next D. So neither the cells nor diffusion limit its length. While a wavefront
 * moves or a stimulus is on, the wrapped scheme steps as usual.
 *
 * <p>Coupled systems take ordinary Euler steps against the subcycled voltage, and the solve takes the mean of their
 * current, so that charge is conserved.
 */
final class MacroStep implements Stepper {
    /** The fastest rise and fall without a wavefront, in action potential amplitudes per ms. */
    private static final double RISE = 0.01;

    private static final double FALL = 0.04;

    /** The macro step that is under way. */
    private static final class History implements Checkpointable {
        final double[] startVoltage;
        final double[] diffusion;

        /** The sum over the steps taken of the coupled systems' current. It is empty if there are none. */
        final double[] coupledCurrent;

        int taken;

        /** The steps of the macro step that the last solve ended, or 0 if that solve was an ordinary step's. */
        int lastLength;

        boolean quiescent;

        History(int count, boolean coupled) {
            startVoltage = Vectors.doubles(count);
            diffusion = Vectors.doubles(count);
            coupledCurrent = new double[coupled ? count : 0];
        }

        @Override
        public void save(SavedState.Writer saved) {
            saved.numbers("stride/state", taken, lastLength, quiescent ? 1 : 0);
            saved.nodal("stride/Vm", startVoltage);
            saved.nodal("stride/diffusion", diffusion);
            saved.nodal("stride/coupled", coupledCurrent);
        }

        @Override
        public void restore(SavedState.Reader saved) {
            double[] counts = saved.numbers("stride/state");
            taken = (int) counts[0];
            lastLength = (int) counts[1];
            quiescent = counts[2] != 0;
            saved.nodal("stride/Vm", startVoltage);
            saved.nodal("stride/diffusion", diffusion);
            if (saved.has("stride/coupled")) {
                saved.nodal("stride/coupled", coupledCurrent);
            }
        }
    }

    private final Stepper scheme;
    private final SemiDiscrete system;
    private final AppliedCurrents applied;
    private final CoupledSystems coupled;
    private final MembraneLoad load;
    private final LinearSystem longSystem;
    private final LinearSystem shortSystem;
    private final ImexStage euler;
    private final int count;
    private final int longest;
    private final double dt;
    private final double amplitude;

    /** Collective. */
    MacroStep(TimeProblem problem, Stepper scheme) {
        this.scheme = scheme;
        system = problem.system();
        applied = problem.applied();
        coupled = problem.coupled();
        load = problem.load().plus(MacroStep::addMeanCoupledCurrent);
        dt = problem.time().step();
        longest = problem.time().macroSteps();
        longSystem = problem.linearSystem(longest * dt);
        shortSystem = scheme.linearSystem().orElse(longSystem);
        euler = ImexStage.euler(dt);
        count = system.domain().myocardialCount();
        amplitude = system.domain().cellModels().stream()
                .mapToDouble(cell -> Math.abs(cell.peakVoltage() - cell.restingVoltage()))
                .min()
                .orElse(0);
    }

    @Override
    public int cellOrder() {
        return scheme.cellOrder();
    }

    @Override
    public void addHistory(State state) {
        scheme.addHistory(state);
        state.add(new History(count, !coupled.isEmpty()));
    }

    @Override
    public Optional<LinearSystem> linearSystem() {
        return scheme.linearSystem();
    }

    @Override
    public void step(State state, boolean smooth, boolean observed) {
        History macro = state.part(History.class);
        if (macro.quiescent && smooth && !applied.isOn()) {
            int next = state.step() + 1;
            subcycle(state, macro, observed || applied.switchesAt(next) || coupled.switchesAt(next));
            return;
        }
        scheme.step(state, smooth && macro.lastLength == 0, observed);
        macro.taken = 0;
        macro.lastLength = 0;
        macro.quiescent = isQuiescent(state);
        double[] voltage = state.voltageUnknowns().present();
        double[] previous = state.voltageUnknowns().spare();
        double[] current = state.current().present();
        for (int node = 0; macro.quiescent && node < count; node++) {
            macro.diffusion[node] = (voltage[node] - previous[node]) / dt + current[node];
        }
    }

    @Override
    public boolean isProvisional(State state) {
        return state.part(History.class).taken > 0;
    }

    @Override
    public List<String> describe() {
        return scheme.describe();
    }

    /** Takes one step within a macro step, and ends that if it must, if it is full, or if a cell has sped up. */
    private void subcycle(State state, History macro, boolean mustEnd) {
        system.stepCells(state);
        coupled.stepCells(state);
        long began = System.nanoTime();
        double[] voltage = state.voltageUnknowns().present();
        double[] next = state.voltageUnknowns().spare();
        double[] current = state.current().present();
        if (macro.taken++ == 0) {
            System.arraycopy(voltage, 0, macro.startVoltage, 0, count);
            Arrays.fill(macro.coupledCurrent, 0);
        }
        for (int node = 0; node < count; node++) {
            next[node] = voltage[node] + dt * (macro.diffusion[node] - current[node]);
        }
        coupled.solveAgainst(state, euler, next);
        coupled.addTo(state, 1, macro.coupledCurrent);
        coupled.accept(state);
        state.voltageUnknowns().swap();
        if (mustEnd || macro.taken == longest || !isQuiescent(state)) {
            end(state, macro);
            macro.quiescent = isQuiescent(state);
        }
        state.statistics().addLinearTime(System.nanoTime() - began);
    }

    /** Corrects the subcycled voltage by backward Euler over the macro step. */
    private void end(State state, History macro) {
        double length = macro.taken * dt;
        double[] voltage = state.voltageUnknowns().present();
        // The mean of I follows from the voltage that the steps have reached. It takes the place of D for the solve.
        double[] meanCurrent = macro.diffusion;
        double perTime = 1 / length;
        for (int node = 0; node < count; node++) {
            meanCurrent[node] -= perTime * (voltage[node] - macro.startVoltage[node]);
        }
        // A very short macro step suits the preconditioner of one step better than that of the longest.
        LinearSystem linear = 32 * macro.taken < longest ? shortSystem : longSystem;
        // Extrapolation needs macro steps of one length.
        Guess guess = macro.lastLength == macro.taken ? Guess.EXTRAPOLATED : Guess.LAST;
        linear.prepare(state, length, macro.lastLength == 0 ? Guess.ZERO : guess);
        double[] none = state.voltageRate().present();
        state.statistics().addIterations(linear.solve(state, macro.startVoltage, none, meanCurrent, none, load));
        double[] rate = linear.solution();
        for (int node = 0; node < count; node++) {
            voltage[node] = macro.startVoltage[node] + length * rate[node];
            macro.diffusion[node] = meanCurrent[node] + rate[node];
        }
        linear.storePotential(state);
        macro.lastLength = macro.taken;
        macro.taken = 0;
    }

    /** Collective. Whether the last step changed the voltage slowly everywhere. */
    private boolean isQuiescent(State state) {
        boolean here = state.voltageUnknowns().changedWithin(count, -FALL * amplitude * dt, RISE * amplitude * dt)
                && coupled.isQuiescent(state, -FALL * dt, RISE * dt);
        return !system.domain().comm().any(!here);
    }

    private static void addMeanCoupledCurrent(State state, double factor, double[] nodal) {
        History macro = state.part(History.class);
        for (int node = 0; node < macro.coupledCurrent.length; node++) {
            nodal[node] += factor / macro.taken * macro.coupledCurrent[node];
        }
    }
}
