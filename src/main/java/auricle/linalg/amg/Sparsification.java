package auricle.linalg.amg;

import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;

/**
 * Sparsifies a Galerkin product, which gives a non-Galerkin coarse matrix. A coupling is lumped into the diagonal if a
 * far stronger path through a third row joins the same two rows. This preserves symmetry and row sums, and keeps a weak
 * coupling that is the only link, as across stretched elements. Couplings to ghosts are always kept.
 */
final class Sparsification {
    /** A coupling is dropped if it is below this fraction of the weaker of the path's two couplings. */
    private static final double DROP_TOLERANCE = 0.23;

    private Sparsification() {}

    static Csr of(Csr a) {
        CsrBuilder kept = new CsrBuilder(a.columnCount(), a.entryCount() / 2);
        double[] strongestPaths = new double[a.columnCount()];
        for (int row = 0; row < a.rowCount(); row++) {
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                strongestPaths[a.columns()[k]] = 0;
            }
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                int via = a.columns()[k];
                if (via < a.rowCount() && a.values()[k] < 0) {
                    for (int m = a.starts()[via]; m < a.starts()[via + 1]; m++) {
                        int column = a.columns()[m];
                        strongestPaths[column] =
                                Math.max(strongestPaths[column], Math.min(-a.values()[k], -a.values()[m]));
                    }
                }
            }
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                int column = a.columns()[k];
                boolean dropped =
                        column < a.rowCount() && Math.abs(a.values()[k]) < DROP_TOLERANCE * strongestPaths[column];
                kept.add(dropped ? row : column, a.values()[k]);
            }
            kept.endRow();
        }
        return kept.build();
    }
}
