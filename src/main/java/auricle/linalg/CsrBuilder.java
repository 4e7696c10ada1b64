package auricle.linalg;

import java.util.Arrays;

/** Builds a CSR matrix row by row, summing what is added to the same column (Gustavson's sparse accumulator). */
public final class CsrBuilder {
    private final double[] sums;
    private final boolean[] present;
    private int[] starts = new int[16];
    private int[] columns;
    private double[] values;
    private int rows;
    private int entries;

    public CsrBuilder(int columnCount, int expectedEntries) {
        sums = new double[columnCount];
        present = new boolean[columnCount];
        columns = new int[expectedEntries];
        values = new double[expectedEntries];
    }

    public void add(int column, double value) {
        if (!present[column]) {
            if (entries == columns.length) {
                columns = Arrays.copyOf(columns, Math.addExact(entries, entries / 2 + 16));
                values = Arrays.copyOf(values, columns.length);
            }
            present[column] = true;
            columns[entries++] = column;
        }
        sums[column] += value;
    }

    public void addRow(double factor, Csr matrix, int row) {
        for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
            add(matrix.columns()[k], factor * matrix.values()[k]);
        }
    }

    public void endRow() {
        Arrays.sort(columns, starts[rows], entries);
        for (int k = starts[rows]; k < entries; k++) {
            values[k] = sums[columns[k]];
            sums[columns[k]] = 0;
            present[columns[k]] = false;
        }
        if (++rows == starts.length) {
            starts = Arrays.copyOf(starts, 2 * rows);
        }
        starts[rows] = entries;
    }

    public Csr build() {
        boolean full = entries == columns.length;
        return new Csr(
                sums.length,
                Arrays.copyOf(starts, rows + 1),
                full ? columns : Arrays.copyOf(columns, entries),
                full ? values : Arrays.copyOf(values, entries));
    }
}
