package auricle.linalg.krylov;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.linalg.FloatVectors;
import auricle.linalg.Preconditioner;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Flexible GMRES (Saad 1993), restarted. It minimises the true residual, and the preconditioner may be inexact.
 *
 * <p>An iteration needs one reduction: Gram-Schmidt is classical, and the new vector's norm follows from Pythagoras. It
 * starts from v - A z, since A z is so near v that single precision would not survive the cancellation. What remains of it
 * magnifies the rounding errors in the basis, so before they matter, each vector is orthogonalised twice.
 */
public final class Fgmres implements KrylovMethod {
    private static final int RESTART = 60;

    /** This many basis vectors are allocated at once. Only poor elements, which each add a slow mode, need more. */
    private static final int PREALLOCATED = 10;

    /** The basis stays orthonormal to this times the unit roundoff. */
    private static final double MAX_MAGNIFICATION = 1e4;

    /** A preconditioner that makes A z this small against v has lost it in rounding. */
    private static final double SINGULAR = 1e-6;

    private final Communicator comm;
    private final int[] sizes;
    private final double[] firstPass = new double[RESTART + 1];
    private final float[][][] v;
    private final float[][][] z;

    /** Columns of the Hessenberg matrix, made triangular by the Givens rotations in cos and sin. */
    private final double[][] h = new double[RESTART][RESTART + 1];

    private final double[] cos = new double[RESTART];
    private final double[] sin = new double[RESTART];
    private final double[] g = new double[RESTART + 1];
    private final double[] weights = new double[RESTART + 1];

    public Fgmres(Communicator comm, int[] sizes) {
        this.comm = comm;
        this.sizes = sizes;
        v = new float[RESTART + 1][0][];
        z = new float[RESTART][0][];
        v[0] = FloatVectors.zeros(sizes);
        IntStream.range(0, PREALLOCATED).forEach(this::allocate);
    }

    @Override
    public float[][] rightHandSide() {
        return v[0];
    }

    @Override
    public float[][] correction() {
        return v[0];
    }

    @Override
    public @Nullable ConvergedReason cycle(Preconditioner preconditioner, double goal, Convergence convergence) {
        g[0] = 1;
        double magnification = 1;
        for (int j = 0; ; j++) {
            allocate(j);
            preconditioner.apply(v[j], z[j], v[j + 1]); // w = v_j - A z_j
            double[] column = h[j];
            Arrays.fill(firstPass, 0);
            if (magnification > MAX_MAGNIFICATION) {
                FloatVectors.dots(v, j + 1, v[j + 1], firstPass);
                comm.allReduce(Reduction.SUM, firstPass, j + 1);
                for (int i = 0; i <= j; i++) {
                    weights[i] = -firstPass[i];
                }
                FloatVectors.combine(v, j + 1, weights, 1, v[j + 1]);
            }
            FloatVectors.dots(v, j + 2, v[j + 1], column); // v_i . w, and w . w
            comm.allReduce(Reduction.SUM, column, j + 2);
            double squaredNorm = column[j + 1];
            double remainder = squaredNorm;
            for (int i = 0; i <= j; i++) {
                remainder -= column[i] * column[i];
            }
            double norm = Math.sqrt(Math.max(remainder, 0));
            magnification *= squaredNorm / (norm * norm);
            for (int i = 0; i <= j; i++) {
                weights[i] = column[i] / norm;
                column[i] = (i == j ? 1 : 0) - column[i] - firstPass[i]; // h_ij = v_i . A z_j
            }
            column[j + 1] = norm;
            rotate(j);
            boolean trusted = squaredNorm < MAX_MAGNIFICATION * norm * norm;
            // A norm that is not trusted may be the root of a rounding error, and must not hide that A z = 0.
            double pivot = trusted || j > 0 ? column[j] : Math.abs(cos[j] * column[j]);
            if (!(pivot > SINGULAR && Double.isFinite(squaredNorm))) {
                return Double.isFinite(squaredNorm) ? ConvergedReason.BREAKDOWN : ConvergedReason.NOT_FINITE;
            }
            if (!convergence.countIteration() || Math.abs(g[j + 1]) <= goal || !trusted || j + 1 == RESTART) {
                combineCorrection(j + 1);
                return null;
            }
            FloatVectors.combine(v, j + 1, weights, -1 / norm, v[j + 1]); // v_(j+1) = (A z_j - sum h_ij v_i) / norm
        }
    }

    private void allocate(int j) {
        if (z[j].length == 0) {
            z[j] = FloatVectors.zeros(sizes);
            v[j + 1] = FloatVectors.zeros(sizes);
        }
    }

    /** Makes column j triangular, which leaves the norm of the residual in g[j + 1]. */
    private void rotate(int j) {
        double[] column = h[j];
        for (int i = 0; i < j; i++) {
            double upper = cos[i] * column[i] + sin[i] * column[i + 1];
            column[i + 1] = cos[i] * column[i + 1] - sin[i] * column[i];
            column[i] = upper;
        }
        double radius = Math.sqrt(column[j] * column[j] + column[j + 1] * column[j + 1]);
        cos[j] = column[j] / radius;
        sin[j] = column[j + 1] / radius;
        column[j] = radius;
        g[j + 1] = -sin[j] * g[j];
        g[j] *= cos[j];
    }

    /** Forms the correction Z y, where H y = g. */
    private void combineCorrection(int count) {
        for (int i = count - 1; i >= 0; i--) {
            double sum = g[i];
            for (int j = i + 1; j < count; j++) {
                sum -= h[j][i] * weights[j];
            }
            weights[i] = sum / h[i][i];
        }
        FloatVectors.combine(z, count, weights, 0, correction());
    }
}
