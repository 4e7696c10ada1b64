package auricle.linalg.krylov;

import auricle.comm.Communicator;
import auricle.linalg.FloatVectors;
import auricle.linalg.LinearOperator;
import auricle.linalg.Preconditioner;
import auricle.linalg.Vectors;
import java.util.Arrays;

/**
 * Iterative refinement in mixed precision. A Krylov method finds each correction in single precision, where an iteration
 * moves half the bytes; the residual that decides the end is computed afresh in double precision.
 */
public final class LinearSolver {
    /** One cycle can reduce the residual by this factor before rounding spoils its estimate. */
    private static final double MIN_CYCLE_TOLERANCE = 2e-6;

    /** This factor leaves room for the difference between the estimate and the true residual. */
    private static final double SAFETY_FACTOR = 0.97;

    /**
     * This many cycles use the preconditioner's own single-precision residual v - A z. If they do not converge, the
     * matrix is too ill-conditioned for that, and later cycles compute A z in double precision.
     */
    private static final int FUSED_CYCLES = 2;

    private final Communicator comm;
    private final LinearOperator operator;
    private final Preconditioner withFusedResidual;
    private final Preconditioner withTrueResidual;
    private final KrylovMethod method;
    private final double[] squares = new double[2];

    public LinearSolver(
            Communicator comm, LinearOperator operator, Preconditioner preconditioner, KrylovMethod method) {
        this.comm = comm;
        this.operator = operator;
        this.method = method;
        withFusedResidual = preconditioner;
        int length = Arrays.stream(method.rightHandSide())
                .mapToInt(block -> block.length)
                .sum();
        double[] inDouble = new double[length];
        double[] product = new double[length];
        withTrueResidual = (v, z, rest) -> {
            preconditioner.apply(v, z, rest);
            Arrays.fill(inDouble, 0);
            FloatVectors.addTo(1, z, inDouble);
            operator.apply(inDouble, product);
            Arrays.fill(inDouble, 0);
            FloatVectors.addTo(1, v, inDouble);
            FloatVectors.difference(inDouble, product, rest);
        };
    }

    /**
     * Collective. Improves the guess x of A x = b, and gives every rank the same reason for stopping.
     *
     * @param product A x, before and after
     * @param sameMatrix whether the preconditioner was made from the operator as it is now
     */
    public ConvergedReason solve(
            double[] b, double[] x, double[] product, boolean sameMatrix, Convergence convergence) {
        float[][] r = method.rightHandSide();
        for (int cycle = 0; ; cycle++) {
            FloatVectors.difference(b, product, r);
            squares[0] = FloatVectors.dot(r, r);
            squares[1] = cycle == 0 ? Vectors.dot(b, b) : 0;
            comm.allReduce(Communicator.Reduction.SUM, squares, 2);
            if (cycle == 0) {
                convergence.begin(Math.sqrt(squares[1]));
            }
            double residual = Math.sqrt(squares[0]);
            ConvergedReason reason = convergence.test(residual);
            if (reason == null) {
                FloatVectors.axpby(0, r, 1 / residual, r);
                double goal = Math.max(SAFETY_FACTOR * convergence.target() / residual, MIN_CYCLE_TOLERANCE);
                reason = method.cycle(
                        sameMatrix && cycle < FUSED_CYCLES ? withFusedResidual : withTrueResidual, goal, convergence);
            }
            if (reason != null) {
                return reason;
            }
            FloatVectors.addTo(residual, method.correction(), x);
            operator.apply(x, product);
        }
    }
}
