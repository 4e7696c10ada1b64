package auricle.linalg.krylov;

/** An iterative solver with its own workspace. */
public interface KrylovSolver {
    /** Collective. Improves the guess x of A x = b, and gives every rank the same reason for stopping. */
    Reason solve(double[] b, double[] x, Convergence convergence);
}
