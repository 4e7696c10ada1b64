package auricle.linalg.sell;

import auricle.linalg.Csr;
import java.util.Arrays;

/**
 * The entries that would leave an ELLPACK slot nearly empty, in coordinate (COO) form. Their product needs no branch.
 */
final class CooRemainder {
    private final int[] sliceStarts;
    private final int[] rows;
    private final int[] columns;
    private final float[] values;

    CooRemainder(Csr matrix, int lanes) {
        sliceStarts = new int[Math.ceilDiv(matrix.rowCount(), lanes) + 1];
        Arrays.setAll(sliceStarts, slice -> matrix.starts()[Math.min(slice * lanes, matrix.rowCount())]);
        rows = new int[matrix.entryCount()];
        columns = matrix.columns();
        values = new float[rows.length];
        for (int row = 0; row < matrix.rowCount(); row++) {
            for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
                rows[k] = row;
                values[k] = (float) matrix.values()[k];
            }
        }
    }

    /** y += a A x on the slices from {@code from} up to {@code to}. */
    void add(int from, int to, float a, float[] x, float[] y) {
        for (int k = sliceStarts[from], end = sliceStarts[to]; k < end; k++) {
            y[rows[k]] += a * values[k] * x[columns[k]];
        }
    }
}
