package auricle.tissue.time;

import auricle.partition.Checkpointable;
import auricle.partition.SavedState;
import auricle.tissue.discrete.LinearSystem.Guess;
import auricle.tissue.discrete.State;

/**
 * Heun's method for the ionic current with Crank-Nicolson for diffusion (Rossi and Griffith 2017). Both stages solve
 * for the middle of the step, with h = dt / 2 and V* = V^n. The predictor takes I^n, and the corrector takes its mean
 * with the current at the predicted V^(n+1). U is extrapolated from the middles of the last two steps.
 */
final class HeunCrankNicolson extends ImexStepper {
    /** U at the middle of the last step. */
    private record History(double[] middlePotential) implements Checkpointable {
        @Override
        public void save(SavedState.Writer saved) {
            saved.nodal("phi_e_middle", middlePotential);
        }

        @Override
        public void restore(SavedState.Reader saved) {
            saved.nodal("phi_e_middle", middlePotential);
        }
    }

    private final ImexStage predictor;
    private final ImexStage corrector;
    private final int potentialCount;

    HeunCrankNicolson(TimeProblem problem) {
        super(problem, stage(problem, 0));
        predictor = stage(problem, 0);
        corrector = stage(problem, -0.5);
        potentialCount =
                problem.system().isBidomain() ? problem.system().domain().conductingCount() : 0;
    }

    @Override
    public int cellOrder() {
        return 2;
    }

    @Override
    public void addHistory(State state) {
        state.add(new History(new double[potentialCount]));
    }

    @Override
    public void step(State state, boolean smooth, boolean observed) {
        solver.stepCells(state);
        solver.solve(state, predictor, guess(smooth));
        solver.evaluateTrialCurrent(state);
        solver.solve(state, corrector, Guess.LAST);
        solver.accept(state);
        if (solver.linearSystem().hasPotential()) {
            extrapolatePotential(
                    state.potentialUnknowns(), state.part(History.class).middlePotential(), smooth);
        }
    }

    private static void extrapolatePotential(double[] potential, double[] lastMiddle, boolean smooth) {
        for (int node = 0; node < lastMiddle.length; node++) {
            double middle = potential[node];
            potential[node] = smooth ? middle + 0.5 * (middle - lastMiddle[node]) : middle;
            lastMiddle[node] = middle;
        }
    }

    private static ImexStage stage(TimeProblem problem, double currentWeight) {
        double step = problem.time().step();
        return new ImexStage(step / 2, step, 0, currentWeight);
    }
}
