package auricle.linalg.amg;

import auricle.linalg.BlockInverse;
import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.RowDistribution;
import auricle.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One V-cycle of smoothed-aggregation algebraic multigrid (AMG) for a symmetric positive semidefinite matrix. A
 * symmetric Gauss-Seidel sweep precedes and follows each coarse-grid correction, so the cycle is symmetric too.
 *
 * <p>Coarsening stops at a level that is small enough to invert, or that the smoother solves. Where the mass matrix
 * dominates, that is the finest level, and the cycle is symmetric Gauss-Seidel.
 */
public final class Multigrid implements BlockInverse {
    private static final int MAX_DIRECT_ROWS = 150;

    /**
     * A coarsest level with less than this fraction of the rows serves a few small elements, and doubles the sweeps.
     */
    private static final double MIN_COARSE_FRACTION = 0.01;

    /**
     * Such a level is dropped if {@link #dominance} reaches this value. Below it, the extra sweeps pay for themselves.
     */
    private static final double MIN_DOMINANCE = 0.5;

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
        boolean small = rows.total() <= MAX_DIRECT_ROWS && rows.activeRanks() <= 1;
        inverse = small ? new DenseInverse(matrix.local()) : null;
        correction = small ? null : coarseCorrection(matrix);
        residual = Vectors.floats(correction == null ? 0 : rows.count());
        levels = level + (small ? ", inverted" : correction == null ? ", smoothed" : "; " + correction);
    }

    /** Applies one cycle. The residual is not computed if r is null. */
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

    /** Describes the levels, from the finest. */
    @Override
    public String toString() {
        return levels;
    }

    private static @Nullable CoarseCorrection coarseCorrection(DistributedMatrix matrix) {
        Coarsening coarsening = Coarsening.of(matrix);
        RowDistribution coarse = coarsening.coarse().rows();
        boolean stalled = coarse.total() == matrix.rows().total()
                && coarse.activeRanks() == matrix.rows().activeRanks();
        boolean needless = coarse.total() < MIN_COARSE_FRACTION * matrix.rows().total()
                && dominance(matrix) >= MIN_DOMINANCE
                && Coarsening.of(coarsening.coarse()).isEmpty();
        return coarsening.isEmpty() || stalled || needless ? null : new CoarseCorrection(coarsening);
    }

    /** Collective. Returns the mean ratio of row sum to diagonal, which is 1 for a diagonal matrix. */
    private static double dominance(DistributedMatrix matrix) {
        Csr rows = matrix.local();
        double sum = 0;
        for (int row = 0; row < rows.rowCount(); row++) {
            sum += rows.diagonal(row) > 0 ? rows.rowSum(row) / rows.diagonal(row) : 1;
        }
        return matrix.comm().sum(sum) / (double) matrix.rows().total();
    }
}
