package auricle.linalg.krylov;

import org.jspecify.annotations.Nullable;

/** The stopping test on the unpreconditioned residual, and the record of the latest solve. */
public final class Convergence {
    private final double tolerance;
    private final double absoluteTolerance;
    private final int maxIterations;
    private double rightHandSide;
    private double residual;
    private int iterations;

    /**
     * Stops at {@code tolerance} times the norm of the right-hand side.
     *
     * @param absoluteTolerance the norm of the rounding errors in the right-hand side, below which a residual means
     *     nothing
     */
    public Convergence(double tolerance, double absoluteTolerance, int maxIterations) {
        this.tolerance = tolerance;
        this.absoluteTolerance = absoluteTolerance;
        this.maxIterations = maxIterations;
    }

    public int iterations() {
        return iterations;
    }

    public double relativeResidual() {
        return residual / rightHandSide;
    }

    void begin(double rightHandSideNorm) {
        rightHandSide = rightHandSideNorm;
        iterations = 0;
    }

    /** Returns the residual norm at which the solve stops. */
    double target() {
        return Math.max(tolerance * rightHandSide, absoluteTolerance);
    }

    /** Counts an iteration, and returns whether another is allowed. */
    boolean countIteration() {
        return ++iterations < maxIterations;
    }

    /** Returns the reason to stop at this residual, or null to go on. */
    @Nullable
    ConvergedReason test(double residualNorm) {
        residual = residualNorm;
        if (!Double.isFinite(residual + rightHandSide)) {
            return ConvergedReason.NOT_FINITE;
        }
        if (residual <= tolerance * rightHandSide) {
            return ConvergedReason.TOLERANCE_MET;
        }
        if (residual <= absoluteTolerance) {
            return ConvergedReason.ROUNDING_LEVEL;
        }
        return iterations >= maxIterations ? ConvergedReason.ITERATION_LIMIT : null;
    }
}
