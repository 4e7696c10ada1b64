package auricle.linalg.krylov;

import auricle.linalg.Preconditioner;
import org.jspecify.annotations.Nullable;

/** One restart cycle of a Krylov method, in single precision and with its own workspace. */
public interface KrylovMethod {
    /** Returns the vector in which the caller stores the right-hand side, scaled to norm 1. A cycle overwrites it. */
    float[][] rightHandSide();

    /** Returns the vector that holds the approximate solution after a cycle. */
    float[][] correction();

    /**
     * Collective. Iterates from zero until the estimated residual is below the goal, the iteration limit is reached or
     * single precision is exhausted.
     *
     * @return the reason for a breakdown, or null if there was none
     */
    @Nullable
    ConvergedReason cycle(Preconditioner preconditioner, double goal, Convergence convergence);
}
