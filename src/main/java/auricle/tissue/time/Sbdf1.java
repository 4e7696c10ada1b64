package auricle.tissue.time;

import auricle.tissue.discrete.State;

/**
 * The first-order semi-implicit backward difference scheme (SBDF1, or IMEX Euler). The ionic current takes the gates
 * of the new step: h = dt, V* = V^n, I* = I(V^n, w^(n+1)).
 */
final class Sbdf1 extends ImexStepper {
    private final ImexStage stage;

    Sbdf1(TimeProblem problem) {
        super(problem, ImexStage.euler(problem.time().step()));
        stage = ImexStage.euler(problem.time().step());
    }

    @Override
    public int cellOrder() {
        return 1;
    }

    @Override
    public void step(State state, boolean smooth, boolean observed) {
        solver.stepCells(state);
        solver.solve(state, stage, guess(smooth));
        solver.accept(state);
    }
}
