package auricle.linalg.sell;

import auricle.linalg.Csr;
import java.util.stream.IntStream;

/**
 * Doubly compressed sparse rows (DCSR), which store only the non-empty rows. They hold the few entries that do not suit
 * SIMD, and multiply them in scalar code.
 */
public final class DoublyCompressedRows {
    private final int[] rows;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    DoublyCompressedRows(Csr matrix) {
        rows = IntStream.range(0, matrix.rowCount())
                .filter(row -> matrix.starts()[row] < matrix.starts()[row + 1])
                .toArray();
        starts = IntStream.rangeClosed(0, rows.length)
                .map(i -> i < rows.length ? matrix.starts()[rows[i]] : matrix.entryCount())
                .toArray();
        columns = matrix.columns();
        values = matrix.values();
    }

    /** Returns the entries in ghost columns, renumbered to read a halo of the given width. */
    public static DoublyCompressedRows ghostColumns(Csr matrix, int ownedColumns, int width) {
        Csr border = matrix.filter((row, column, value) -> column >= ownedColumns);
        for (int k = 0; k < border.entryCount(); k++) {
            border.columns()[k] = (border.columns()[k] - ownedColumns) * width;
        }
        return new DoublyCompressedRows(border);
    }

    int count() {
        return rows.length;
    }

    int row(int i) {
        return rows[i];
    }

    /** y += a A x. */
    public void add(double a, double[] x, int xOffset, double[] y, int yOffset) {
        for (int i = 0; i < rows.length; i++) {
            y[yOffset + rows[i]] += a * dot(i, x, xOffset);
        }
    }

    /** y += a A x. */
    public void add(double a, double[] x, float[] y) {
        for (int i = 0; i < rows.length; i++) {
            y[rows[i]] += (float) (a * dot(i, x, 0));
        }
    }

    /** y += a A x on the listed rows from {@code from} up to {@code to}. */
    void add(int from, int to, double a, float[] x, float[] y) {
        for (int i = from; i < to; i++) {
            double sum = 0;
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                sum += values[k] * x[columns[k]];
            }
            y[rows[i]] += (float) (a * sum);
        }
    }

    private double dot(int i, double[] x, int xOffset) {
        double sum = 0;
        for (int k = starts[i]; k < starts[i + 1]; k++) {
            sum += values[k] * x[xOffset + columns[k]];
        }
        return sum;
    }
}
