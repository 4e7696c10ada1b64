package auricle.linalg.amg;

import auricle.linalg.ApproximateInverse;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.Layout;

/**
 * One V(1,1) cycle of algebraic multigrid for a symmetric positive definite matrix. The cycle is symmetric too.
 *
 * <p>Coarsening stops at a level that is small enough to invert, or that the smoother solves. Where the mass matrix
 * dominates, that is the first, and the cycle is symmetric Gauss-Seidel.
 */
public final class Multigrid implements ApproximateInverse {
    private static final int LARGEST_INVERTED = 150;

    private final ApproximateInverse cycle;
    private final String levels;

    /** Collective. */
    public Multigrid(DistributedMatrix matrix) {
        Layout rows = matrix.rows();
        String level = rows.total() + " rows on " + rows.activeRanks() + (rows.activeRanks() == 1 ? " rank" : " ranks");
        if (rows.total() <= LARGEST_INVERTED && rows.activeRanks() <= 1) {
            cycle = new DenseInverse(matrix.local());
            levels = level + ", inverted";
            return;
        }
        GaussSeidel smoother = new GaussSeidel(matrix);
        Coarsening coarsening = Coarsening.of(matrix);
        Layout coarseRows = coarsening.coarse().rows();
        boolean stalled = coarseRows.total() == rows.total() && coarseRows.activeRanks() == rows.activeRanks();
        if (coarsening.isEmpty() || stalled) {
            cycle = smoother;
            levels = level + ", smoothed";
            return;
        }
        CoarseCorrection correction = new CoarseCorrection(coarsening);
        cycle = (b, x) -> {
            correction.add(smoother.presmooth(b, x), x);
            smoother.postsmooth(b, x);
        };
        levels = level + "; " + correction;
    }

    @Override
    public void apply(float[] b, float[] x) {
        cycle.apply(b, x);
    }

    /** The levels, from the finest. */
    @Override
    public String toString() {
        return levels;
    }
}
