package auricle.linalg.krylov;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.linalg.LinearOperator;
import auricle.linalg.Vectors;

/**
 * Preconditioned conjugate gradients (Hestenes and Stiefel 1952), for a symmetric positive definite operator and
 * preconditioner. The norm of the next residual follows from products that share the step length's reduction, so an
 * iteration needs two.
 */
public final class ConjugateGradient implements KrylovSolver {
    /** A squared norm that cancellation has cut by more than this is computed afresh. */
    private static final double CANCELLATION = 1e-8;

    private final Communicator comm;
    private final LinearOperator operator;
    private final LinearOperator preconditioner;
    private final double[] r;
    private final double[] z;
    private final double[] p;
    private final double[] ap;
    private final double[][] factors;
    private final double[] sums = new double[3];

    public ConjugateGradient(Communicator comm, int length, LinearOperator operator, LinearOperator preconditioner) {
        this.comm = comm;
        this.operator = operator;
        this.preconditioner = preconditioner;
        r = new double[length];
        z = new double[length];
        p = new double[length];
        ap = new double[length];
        factors = new double[][] {p, r, ap};
    }

    @Override
    public Reason solve(double[] b, double[] x, Convergence convergence) {
        operator.apply(x, r);
        Vectors.axpby(1, b, -1, r); // r = b - A x
        reduce(Vectors.dot(r, r), Vectors.dot(b, b));
        convergence.begin(Math.sqrt(sums[1]));
        Reason reason = convergence.test(Math.sqrt(sums[0]));
        double rho = Double.POSITIVE_INFINITY;
        while (reason == null) {
            preconditioner.apply(r, z);
            reduce(Vectors.dot(r, r), Vectors.dot(r, z));
            double before = sums[0];
            Vectors.axpby(1, z, sums[1] / rho, p); // p = z + beta p
            rho = sums[1];
            operator.apply(p, ap);
            Vectors.dots(factors, 3, ap, sums);
            comm.reduce(Reduction.SUM, sums, 3);
            if (!(rho > 0 && sums[0] > 0)) {
                return Double.isFinite(rho + sums[0]) ? Reason.BREAKDOWN : Reason.NOT_FINITE;
            }
            double alpha = rho / sums[0];
            Vectors.axpby(alpha, p, 1, x);
            Vectors.axpby(-alpha, ap, 1, r);
            double after = before - 2 * alpha * sums[1] + alpha * alpha * sums[2]; // |r - alpha A p|^2
            if (after < CANCELLATION * before) {
                reduce(Vectors.dot(r, r), 0);
                after = sums[0];
            }
            convergence.countIteration();
            reason = convergence.test(Math.sqrt(after));
        }
        return reason;
    }

    private void reduce(double first, double second) {
        sums[0] = first;
        sums[1] = second;
        comm.reduce(Reduction.SUM, sums, 2);
    }
}
