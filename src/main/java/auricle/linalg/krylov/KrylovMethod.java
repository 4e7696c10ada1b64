package auricle.linalg.krylov;

import auricle.linalg.Preconditioner;
import org.jspecify.annotations.Nullable;

/** One cycle of an iterative method, in single precision and with its own workspace. */
public interface KrylovMethod {
    /** Where the caller puts the right-hand side, with a norm of 1. A cycle destroys it. */
    float[][] rightHandSide();

    /** Holds the approximate solution after a cycle. */
    float[][] correction();

    /**
     * Collective. Iterates from zero until its estimate of the residual is below the goal, the iterations are spent or
     * its precision is.
     *
     * @return null, or else why it has broken down
     */
    @Nullable
    ConvergedReason cycle(Preconditioner preconditioner, double goal, Convergence convergence);
}
