package auricle.tissue.time;

import auricle.tissue.discrete.State;

/**
 * The second-order semi-implicit backward difference scheme (SBDF2; Ascher, Ruuth and Wetton 1995), as Rossi et al.
 * (2018) use it: h = 2 dt / 3, V* = (4 V^n - V^(n-1)) / 3, I* = 2 I^n - I^(n-1). It restarts with an Euler step at a
 * kink, such as a stimulus's switch, across which it would lose an order.
 */
public final class Sbdf2 extends ImexStepper {
    private final ImexStage restart;
    private final ImexStage usual;

    Sbdf2(TimeProblem problem) {
        super(problem, stage(problem.time().step()));
        restart = ImexStage.euler(problem.time().step());
        usual = stage(problem.time().step());
    }

    public static ImexStage stage(double step) {
        double h = 2.0 / 3 * step;
        return new ImexStage(h, h, 1.0 / 3, 1);
    }

    @Override
    public int cellOrder() {
        return 2;
    }

    @Override
    public void step(State state, boolean smooth, boolean observed) {
        solver.stepCells(state);
        solver.solve(state, smooth ? usual : restart, guess(smooth));
        solver.accept(state);
    }
}
