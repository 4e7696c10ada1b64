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
    /** What one cycle can gain before rounding spoils its estimate. */
    private static final double DEEPEST_CYCLE = 2e-6;

    /** Leaves room for the difference between the estimate and the true residual. */
    private static final double MARGIN = 0.97;

    /** If these have not done, the matrix is too ill-conditioned for the preconditioner's own products. */
    private static final int QUICK_CYCLES = 2;

    private final Communicator comm;
    private final LinearOperator operator;
    private final Preconditioner quick;
    private final Preconditioner careful;
    private final KrylovMethod method;
    private final double[] squares = new double[2];

    public LinearSolver(
            Communicator comm, LinearOperator operator, Preconditioner preconditioner, KrylovMethod method) {
        this.comm = comm;
        this.operator = operator;
        this.method = method;
        quick = preconditioner;
        int length = Arrays.stream(method.rightHandSide())
                .mapToInt(block -> block.length)
                .sum();
        double[] wide = new double[length];
        double[] product = new double[length];
        careful = (v, z, rest) -> {
            preconditioner.apply(v, z, rest);
            Arrays.fill(wide, 0);
            FloatVectors.addTo(1, z, wide);
            operator.apply(wide, product);
            Arrays.fill(wide, 0);
            FloatVectors.addTo(1, v, wide);
            FloatVectors.difference(wide, product, rest);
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
                double goal = Math.max(MARGIN * convergence.target() / residual, DEEPEST_CYCLE);
                reason = method.cycle(sameMatrix && cycle < QUICK_CYCLES ? quick : careful, goal, convergence);
            }
            if (reason != null) {
                return reason;
            }
            FloatVectors.addTo(residual, method.correction(), x);
            operator.apply(x, product);
        }
    }
}
