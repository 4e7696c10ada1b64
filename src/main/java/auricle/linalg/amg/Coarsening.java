package auricle.linalg.amg;

import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.RowDistribution;
import java.util.stream.IntStream;

/**
 * One coarsening step of smoothed aggregation: the prolongation P = (I - 4/3 D^-1 F) P0, the restriction P^T, and the
 * sparsified Galerkin product P^T A P. The tentative prolongation P0 is one on each aggregate. The filtered matrix F is
 * A with its weak couplings lumped into the diagonal. D holds the l1 norms of F's rows, which saves estimating an
 * eigenvalue.
 */
public record Coarsening(DistributedMatrix prolongation, DistributedMatrix restriction, DistributedMatrix coarse) {
    /** A coupling is strong if it exceeds this fraction of the strongest in both its rows. */
    private static final double STRENGTH_THRESHOLD = 0.4;

    private static final double ROUNDING = 1e-12;

    /**
     * With fewer rows than this a rank spends longer on messages than on work, so the level is agglomerated onto fewer
     * ranks.
     */
    private static final int ROWS_PER_RANK = 500;

    /** Collective. The coarse matrix is empty if the smoother alone will do. */
    public static Coarsening of(DistributedMatrix matrix) {
        Csr strong = strongCouplings(matrix);
        Aggregation aggregation = Aggregation.of(matrix.local(), strong);
        RowDistribution local = RowDistribution.of(matrix.comm(), aggregation.count());
        RowDistribution distribution = agglomerated(local);
        CsrBuilder tentative = new CsrBuilder(aggregation.count(), strong.rowCount());
        for (int aggregate : aggregation.aggregates()) {
            if (aggregate != Aggregation.NONE) {
                tentative.add(aggregate, 1);
            }
            tentative.endRow();
        }
        DistributedMatrix prolongation = matrix.with(jacobiStep(matrix.local(), strong))
                .times(DistributedMatrix.of(matrix.rows(), distribution, tentative.build(), c -> local.first() + c));
        DistributedMatrix restriction = prolongation.transpose();
        DistributedMatrix coarse = restriction.times(matrix.times(prolongation));
        return new Coarsening(
                prolongation,
                restriction,
                coarse.with(withExactNullSpace(Sparsification.of(coarse.local()), restriction, matrix.local())));
    }

    public boolean isEmpty() {
        return coarse.rows().total() == 0;
    }

    /** Collective. Composes this step with the next. */
    public Coarsening then(Coarsening next) {
        DistributedMatrix product = prolongation.times(next.prolongation);
        return new Coarsening(product, product.transpose(), next.coarse);
    }

    private static Csr strongCouplings(DistributedMatrix matrix) {
        Csr a = matrix.local();
        double[] owned = new double[a.rowCount()];
        for (int row = 0; row < owned.length; row++) {
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                owned[row] = Math.max(owned[row], -a.values()[k]);
            }
        }
        double[] strongest = matrix.halo().extended(owned);
        return a.filter((row, column, value) ->
                row != column && -value > STRENGTH_THRESHOLD * Math.max(strongest[row], strongest[column]));
    }

    /**
     * Removes the rounding error from row sums that should be zero. A floating connected component that has shrunk to
     * one row leaves that row empty.
     */
    private static Csr withExactNullSpace(Csr coarse, DistributedMatrix restriction, Csr fine) {
        double[] diagonals = restriction
                .halo()
                .extended(IntStream.range(0, fine.rowCount())
                        .mapToDouble(fine::diagonal)
                        .toArray());
        Csr r = restriction.local();
        double[] excess = new double[coarse.rowCount()];
        for (int row = 0; row < excess.length; row++) {
            double terms = 0;
            for (int k = r.starts()[row]; k < r.starts()[row + 1]; k++) {
                terms += Math.abs(r.values()[k]) * diagonals[r.columns()[k]];
            }
            excess[row] = Math.abs(coarse.rowSum(row)) < ROUNDING * terms ? -coarse.rowSum(row) : 0;
        }
        return coarse.plusDiagonal(excess);
    }

    /** Returns the prolongation smoother I - 4/3 D^-1 F. */
    private static Csr jacobiStep(Csr matrix, Csr strong) {
        CsrBuilder step = new CsrBuilder(matrix.columnCount(), strong.entryCount() + strong.rowCount());
        for (int row = 0; row < strong.rowCount(); row++) {
            double couplings = -strong.rowSum(row);
            double diagonal = couplings + Math.max(0, matrix.rowSum(row));
            double weight = couplings > 0 ? 4 / (3 * (diagonal + couplings)) : 0;
            step.addRow(-weight, strong, row);
            step.add(row, 1 - weight * diagonal);
            step.endRow();
        }
        return step.build();
    }

    private static RowDistribution agglomerated(RowDistribution distribution) {
        int ranks = distribution.comm().size();
        int stride = 1;
        while (stride < ranks && distribution.total() < (long) ROWS_PER_RANK * Math.ceilDiv(ranks, stride)) {
            stride *= 2;
        }
        return distribution.agglomerated(stride);
    }
}
