package auricle.linalg.amg;

import auricle.linalg.ApproximateInverse;
import auricle.linalg.BlockInverse;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.Layout;
import auricle.linalg.Vectors;

/**
 * One V cycle of algebraic multigrid, with a symmetric sweep before and after each coarse correction, for a symmetric positive semidefinite matrix. The cycle is symmetric too.
 *
 * <p>Coarsening stops at a level that is small enough to invert, or that the smoother solves. Where the mass matrix
 * dominates, that is the first, and the cycle is symmetric Gauss-Seidel.
 */
public final class Multigrid implements BlockInverse {
    private static final int LARGEST_INVERTED = 150;

    private final GaussSeidel smoother;
    private final ApproximateInverse cycle;
    private final String levels;

    /** Collective. */
    public Multigrid(DistributedMatrix matrix) {
        Layout rows = matrix.rows();
        String level = rows.total() + " rows on " + rows.activeRanks() + (rows.activeRanks() == 1 ? " rank" : " ranks");
        smoother = new GaussSeidel(matrix);
        if (rows.total() <= LARGEST_INVERTED && rows.activeRanks() <= 1) {
            cycle = new DenseInverse(matrix.local());
            levels = level + ", inverted";
            return;
        }

        Coarsening coarsening = Coarsening.of(matrix);
        Layout coarseRows = coarsening.coarse().rows();
        boolean stalled = coarseRows.total() == rows.total() && coarseRows.activeRanks() == rows.activeRanks();
        if (coarsening.isEmpty() || stalled) {
            cycle = smoother;
            levels = level + ", smoothed";
            return;
        }
        CoarseCorrection correction = new CoarseCorrection(coarsening);
        float[] residual = Vectors.floats(rows.count());
        cycle = (b, x) -> {
            smoother.presmooth(b, x);
            smoother.residual(b, x, residual);
            correction.add(residual, x);
            smoother.improve(b, x);
        };
        levels = level + "; " + correction;
    }

    @Override
    public void apply(float[] b, float[] x) {
        cycle.apply(b, x);
    }

    @Override
    public void residual(float[] b, float[] x, float[] r) {
        smoother.residual(b, x, r);
    }

    /** The levels, from the finest. */
    @Override
    public String toString() {
        return levels;
    }
}
