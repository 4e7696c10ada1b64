package auricle.linalg.krylov;

import auricle.comm.Communicator;
import auricle.linalg.FloatVectors;
import auricle.linalg.Preconditioner;
import org.jspecify.annotations.Nullable;

/**
 * Preconditioned conjugate gradients (Hestenes and Stiefel 1952), for a symmetric positive definite operator and
 * preconditioner. A p follows from A z by the recurrence of p, and the step length as in Chronopoulos and Gear (1989).
 */
public final class ConjugateGradient implements KrylovMethod {
    private final Communicator comm;
    private final float[][] x;
    private final float[][] r;
    private final float[][] z;
    private final float[][] innerResidual;
    private final float[][] p;
    private final float[][] ap;
    private final float[][][] residuals;
    private final double[] sums = new double[2];

    public ConjugateGradient(Communicator comm, int[] sizes) {
        this.comm = comm;
        x = FloatVectors.zeros(sizes);
        r = FloatVectors.zeros(sizes);
        z = FloatVectors.zeros(sizes);
        innerResidual = FloatVectors.zeros(sizes);
        p = FloatVectors.zeros(sizes);
        ap = FloatVectors.zeros(sizes);
        residuals = new float[][][] {r, innerResidual};
    }

    @Override
    public float[][] rightHandSide() {
        return r;
    }

    @Override
    public float[][] correction() {
        return x;
    }

    @Override
    public @Nullable ConvergedReason cycle(Preconditioner preconditioner, double goal, Convergence convergence) {
        double rho = Double.POSITIVE_INFINITY;
        double curvature = 0;
        for (int kept = 0; ; kept = 1) {
            preconditioner.apply(r, z, innerResidual);
            FloatVectors.dots(residuals, 2, z, sums);
            comm.allReduce(Communicator.Reduction.SUM, sums, 2);
            double beta = sums[0] / rho;
            rho = sums[0];
            curvature = (rho - sums[1]) - beta * beta * curvature; // p . A p = z . A z - beta^2 (p . A p before)
            if (!(rho > 0 && curvature > 0)) {
                return Double.isFinite(rho + curvature) ? ConvergedReason.BREAKDOWN : ConvergedReason.NOT_FINITE;
            }
            double alpha = rho / curvature;
            sums[0] = 1;
            sums[1] = -1;
            FloatVectors.combine(residuals, 2, sums, beta, ap); // A p = (r - innerResidual) + beta A p
            FloatVectors.axpby(1, z, beta, p);
            FloatVectors.axpby(alpha, p, kept, x);
            FloatVectors.axpby(-alpha, ap, 1, r);
            if (!convergence.countIteration() || comm.sum(FloatVectors.dot(r, r)) <= goal * goal) {
                return null;
            }
        }
    }
}
