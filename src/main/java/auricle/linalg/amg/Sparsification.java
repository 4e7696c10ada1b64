package auricle.linalg.amg;

import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;

/**
 * Moves to the diagonal each coupling that a far stronger path through a third row makes needless. The symmetry and the
 * rows' sums stay, and so does a weak link that is the only one, as across stretched elements. Other ranks' rows stay.
 */
final class Sparsification {
    /** Of the weaker of the path's two couplings. */
    private static final double FAINT = 0.23;

    private Sparsification() {}

    static Csr of(Csr a) {
        CsrBuilder kept = new CsrBuilder(a.columnCount(), a.entryCount() / 2);
        double[] detours = new double[a.columnCount()];
        for (int row = 0; row < a.rowCount(); row++) {
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                detours[a.columns()[k]] = 0;
            }
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                int via = a.columns()[k];
                if (via < a.rowCount() && a.values()[k] < 0) {
                    for (int m = a.starts()[via]; m < a.starts()[via + 1]; m++) {
                        int column = a.columns()[m];
                        detours[column] = Math.max(detours[column], Math.min(-a.values()[k], -a.values()[m]));
                    }
                }
            }
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                int column = a.columns()[k];
                boolean isFaint = column < a.rowCount() && Math.abs(a.values()[k]) < FAINT * detours[column];
                kept.add(isFaint ? row : column, a.values()[k]);
            }
            kept.endRow();
        }
        return kept.build();
    }
}
