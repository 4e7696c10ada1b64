package auricle.linalg.krylov;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.linalg.LinearOperator;
import auricle.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Flexible GMRES (Saad 1993), restarted. It minimises the true residual, and the preconditioner may be inexact.
 *
 * <p>An iteration needs one reduction: Gram-Schmidt is classical, and the new vector's norm follows from Pythagoras.
 * Each such cancellation magnifies the rounding errors in the basis, so a cycle also ends before they matter.
 */
public final class Fgmres implements KrylovSolver {
    private static final int RESTART = 12;

    /** The basis stays orthonormal to this times the unit roundoff. */
    private static final double MAX_MAGNIFICATION = 1e12;

    private final Communicator comm;
    private final LinearOperator operator;
    private final LinearOperator preconditioner;
    private final double[][] v;
    private final double[][] z;

    /** Columns of the Hessenberg matrix, made triangular by the Givens rotations in cos and sin. */
    private final double[][] h = new double[RESTART][RESTART + 1];

    private final double[] cos = new double[RESTART];
    private final double[] sin = new double[RESTART];
    private final double[] g = new double[RESTART + 1];
    private final double[] weights = new double[RESTART + 1];

    public Fgmres(Communicator comm, int length, LinearOperator operator, LinearOperator preconditioner) {
        this.comm = comm;
        this.operator = operator;
        this.preconditioner = preconditioner;
        v = new double[RESTART + 1][length];
        z = new double[RESTART][length];
    }

    @Override
    public Reason solve(double[] b, double[] x, Convergence convergence) {
        for (boolean first = true; ; first = false) {
            operator.apply(x, v[0]);
            Vectors.axpby(1, b, -1, v[0]); // r = b - A x
            weights[0] = Vectors.dot(v[0], v[0]);
            weights[1] = first ? Vectors.dot(b, b) : 0;
            comm.reduce(Reduction.SUM, weights, 2);
            if (first) {
                convergence.begin(Math.sqrt(weights[1]));
            }
            double residual = Math.sqrt(weights[0]);
            Reason reason = convergence.test(residual);
            if (reason == null) {
                reason = cycle(residual, x, convergence);
            }
            if (reason != null) {
                return reason;
            }
        }
    }

    /** Improves x from the residual in v[0]. Null asks for a restart. */
    private @Nullable Reason cycle(double residual, double[] x, Convergence convergence) {
        Vectors.combine(v, 0, weights, 1 / residual, v[0]);
        g[0] = residual;
        double magnification = 1;
        for (int j = 0; ; j++) {
            preconditioner.apply(v[j], z[j]);
            operator.apply(z[j], v[j + 1]); // w = A z_j
            double[] column = h[j];
            Vectors.dots(v, j + 2, v[j + 1], column); // h_ij = v_i . w, and w . w
            comm.reduce(Reduction.SUM, column, j + 2);
            double whole = column[j + 1];
            double rest = whole;
            for (int i = 0; i <= j; i++) {
                rest -= column[i] * column[i];
            }
            double norm = Math.sqrt(Math.max(rest, 0));
            column[j + 1] = norm;
            magnification *= whole / (norm * norm);
            for (int i = 0; i <= j; i++) {
                weights[i] = -column[i] / norm;
            }
            rotate(j);
            convergence.countIteration();
            if (!(column[j] > 0 && Double.isFinite(whole))) {
                return Double.isFinite(whole) ? Reason.BREAKDOWN : Reason.NOT_FINITE;
            }
            boolean trusted = magnification < MAX_MAGNIFICATION;
            Reason reason = convergence.test(Math.abs(g[j + 1]));
            if (reason != null || !trusted || j + 1 == RESTART) {
                update(j + 1, x);
                return trusted ? reason : null;
            }
            Vectors.combine(v, j + 1, weights, 1 / norm, v[j + 1]); // v_(j+1) = (w - sum h_ij v_i) / norm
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

    /** x += Z y, where H y = g. */
    private void update(int count, double[] x) {
        for (int i = count - 1; i >= 0; i--) {
            double sum = g[i];
            for (int j = i + 1; j < count; j++) {
                sum -= h[j][i] * weights[j];
            }
            weights[i] = sum / h[i][i];
        }
        Vectors.combine(z, count, weights, 1, x);
    }
}
