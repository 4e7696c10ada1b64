package auricle.linalg.amg;

import auricle.linalg.BlockInverse;
import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.RowDistribution;
import auricle.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One V cycle of algebraic multigrid, with a symmetric sweep before and after each coarse correction, for a symmetric positive semidefinite matrix. The cycle is symmetric too.
 *
 * <p>Coarsening stops at a level that is small enough to invert, or that the smoother solves. Where the mass matrix
 * dominates, that is the first, and the cycle is symmetric Gauss-Seidel.
 */
public final class Multigrid implements BlockInverse {
    private static final int LARGEST_INVERTED = 150;

    /** A last level with under this share of the rows serves a few small elements, and would double every sweep. */
    private static final double FEW = 0.01;

    /** Unless rows' sums are on average this share of their diagonals, the doubled sweeps save more than they cost. */
    private static final double WELL_DOMINATED = 0.5;

    private final GaussSeidel smoother;
    private final @Nullable DenseInverse inverse;
    private final @Nullable CoarseCorrection correction;
    private final float[] residual;
    private final String levels;

    /** Collective. */
    public Multigrid(DistributedMatrix matrix) {
        RowDistribution rows = matrix.rows();
        String level = rows.total() + " rows on " + rows.activeRanks() + (rows.activeRanks() == 1 ? " rank" : " ranks");
        smoother = new GaussSeidel(matrix);
        boolean small = rows.total() <= LARGEST_INVERTED && rows.activeRanks() <= 1;
        inverse = small ? new DenseInverse(matrix.local()) : null;
        correction = small ? null : coarseCorrection(matrix);
        residual = Vectors.floats(correction == null ? 0 : rows.count());
        levels = level + (small ? ", inverted" : correction == null ? ", smoothed" : "; " + correction);
    }

    /** The residual may be left out. */
    @Override
    public void apply(float[] b, float[] x, float @Nullable [] r) {
        if (correction != null) {
            smoother.apply(b, x, residual, false);
            correction.add(residual, x);
            smoother.applyFromGuess(b, x, r);
        } else if (inverse == null) {
            smoother.apply(b, x, r, true);
        } else {
            inverse.apply(b, x);
            if (r != null) {
                smoother.residual(b, x, r);
            }
        }
    }

    /** The levels, from the finest. */
    @Override
    public String toString() {
        return levels;
    }

    private static @Nullable CoarseCorrection coarseCorrection(DistributedMatrix matrix) {
        Coarsening coarsening = Coarsening.of(matrix);
        RowDistribution coarse = coarsening.coarse().rows();
        boolean stalled = coarse.total() == matrix.rows().total()
                && coarse.activeRanks() == matrix.rows().activeRanks();
        boolean needless = coarse.total() < FEW * matrix.rows().total()
                && dominance(matrix) >= WELL_DOMINATED
                && Coarsening.of(coarsening.coarse()).isEmpty();
        return coarsening.isEmpty() || stalled || needless ? null : new CoarseCorrection(coarsening);
    }

    /** Collective. */
    private static double dominance(DistributedMatrix matrix) {
        Csr rows = matrix.local();
        double sum = 0;
        for (int row = 0; row < rows.rowCount(); row++) {
            sum += rows.diagonal(row) > 0 ? rows.rowSum(row) / rows.diagonal(row) : 1;
        }
        return matrix.comm().sum(sum) / (double) matrix.rows().total();
    }
}
