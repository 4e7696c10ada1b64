package auricle.tissue.time;

import auricle.linalg.Vectors;
import auricle.tissue.discrete.LinearSystem;
import auricle.tissue.discrete.LinearSystem.Guess;
import auricle.tissue.discrete.MembraneLoad;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.State;

/** Solves the {@link ImexStage stages} of a scheme, for the tissue and its coupled systems together. */
final class ImexSolver {
    private final SemiDiscrete system;
    private final CoupledSystems coupled;
    private final MembraneLoad load;
    private final LinearSystem linear;
    private final int count;

    /** Collective. The preconditioner is made for the usual stage. */
    ImexSolver(TimeProblem problem, ImexStage usual) {
        system = problem.system();
        coupled = problem.coupled();
        load = coupled.plus(problem.load());
        linear = problem.linearSystem(usual.h());
        count = system.domain().myocardialCount();
    }

    LinearSystem linearSystem() {
        return linear;
    }

    /** Begins a step. Advances the cells' states, and finds the ionic current at the step's start. */
    void stepCells(State state) {
        system.stepCells(state);
        coupled.stepCells(state);
    }

    /** Puts the ionic current at the trial voltage into the spare level. */
    void evaluateTrialCurrent(State state) {
        system.evaluateTrialCurrent(state);
        coupled.evaluateTrialCurrent(state);
    }

    /** Leaves the trial V and Q in their spare levels, and the stage's U in the state. */
    void solve(State state, ImexStage stage, Guess guess) {
        long began = System.nanoTime();
        double[] voltage = state.voltageUnknowns().extrapolate(stage.voltageWeight());
        double[] rate = state.voltageRate().extrapolate(stage.voltageWeight());
        double[] current = state.current().extrapolated(stage.currentWeight());
        double[] currentRate = state.currentRate().extrapolated(stage.currentWeight());
        linear.prepare(state, stage.h(), guess);
        double[] solution = linear.solution();
        coupled.beginStage(state, stage);
        do {
            state.statistics().addIterations(linear.solve(state, voltage, rate, current, currentRate, load));
        } while (coupled.iterate(state, voltage, stage.h(), solution));
        coupled.endStage(state);
        double length = stage.length();
        for (int node = 0; node < count; node++) {
            voltage[node] += length * solution[node];
        }
        double reach = length / stage.h();
        Vectors.axpby(reach, solution, 1 - reach, rate);
        linear.storePotential(state);
        state.statistics().addLinearTime(System.nanoTime() - began);
    }

    /** Ends a step. The trial values become the present ones. */
    void accept(State state) {
        state.voltageUnknowns().swap();
        state.voltageRate().swap();
        coupled.accept(state);
    }
}
