package auricle.tissue.time;

import auricle.tissue.discrete.LinearSystem;
import auricle.tissue.discrete.LinearSystem.Guess;
import java.util.List;
import java.util.Optional;

/** What the IMEX schemes share: one linear system, which also gives U for a known V. */
abstract class ImexStepper implements Stepper {
    final ImexSolver solver;

    ImexStepper(TimeProblem problem, ImexStage usual) {
        solver = new ImexSolver(problem, usual);
    }

    @Override
    public final Optional<LinearSystem> linearSystem() {
        return Optional.of(solver.linearSystem());
    }

    @Override
    public final List<String> describe() {
        return solver.linearSystem().preconditioners();
    }

    static Guess guess(boolean smooth) {
        return smooth ? Guess.EXTRAPOLATED : Guess.ZERO;
    }
}
