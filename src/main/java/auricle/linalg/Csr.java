package auricle.linalg;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * One rank's sparse matrix in compressed sparse row (CSR) form, with ascending columns. Assembly and set-up use this
 * form; the time loop multiplies in sliced ELLPACK form.
 */
public record Csr(int columnCount, int[] starts, int[] columns, double[] values) {
    /** A predicate on the entries of a matrix. */
    @FunctionalInterface
    public interface Filter {
        boolean keeps(int row, int column, double value);
    }

    public int rowCount() {
        return starts.length - 1;
    }

    public int entryCount() {
        return starts[rowCount()];
    }

    public boolean isEmptyRow(int row) {
        return starts[row] == starts[row + 1];
    }

    public double diagonal(int row) {
        return entry(row, row);
    }

    public double entry(int row, int column) {
        int k = Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
        return k < 0 ? 0 : values[k];
    }

    public double rowSum(int row) {
        double sum = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            sum += values[k];
        }
        return sum;
    }

    /** The sum of the magnitudes in a row, which bounds the eigenvalues by Gershgorin's theorem. */
    public double rowNorm(int row) {
        double sum = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            sum += Math.abs(values[k]);
        }
        return sum;
    }

    /** y = A x, for a matrix that is too small or too irregular for sliced ELLPACK. */
    public void multiply(double[] x, double[] y) {
        for (int row = 0; row < rowCount(); row++) {
            double sum = 0;
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                sum += values[k] * x[columns[k]];
            }
            y[row] = sum;
        }
    }

    /** Returns the entries that pass the test, in arrays of their own. */
    public Csr filter(Filter filter) {
        // The test is a call that the JIT cannot inline, so its answers are kept, a bit each, for the second pass.
        long[] isKept = new long[Math.ceilDiv(entryCount(), Long.SIZE)];
        int[] keptStarts = new int[starts.length];
        int count = 0;
        for (int row = 0; row < rowCount(); row++) {
            count += mark(filter, row, isKept);
            keptStarts[row + 1] = count;
        }
        int[] keptColumns = new int[count];
        double[] keptValues = new double[count];
        for (int word = 0, next = 0; word < isKept.length; word++) {
            next = copyMarked(isKept[word], word * Long.SIZE, keptColumns, keptValues, next);
        }
        return new Csr(columnCount, keptStarts, keptColumns, keptValues);
    }

    /** Sets the bits of a row's entries that pass the test, and returns their number. */
    private int mark(Filter filter, int row, long[] bits) {
        int count = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            long kept = filter.keeps(row, columns[k], values[k]) ? 1 : 0;
            bits[k / Long.SIZE] |= kept << k;
            count += (int) kept;
        }
        return count;
    }

    /** Appends the entries whose bits are set, counted from {@code first}, and returns the new length. */
    private int copyMarked(long bits, int first, int[] toColumns, double[] toValues, int length) {
        int next = length;
        for (long left = bits; left != 0; left &= left - 1) {
            int k = first + Long.numberOfTrailingZeros(left);
            toColumns[next] = columns[k];
            toValues[next++] = values[k];
        }
        return next;
    }

    /** Returns the first {@code count} columns, without explicit zeros. */
    public Csr leadingColumns(int count) {
        Csr kept = filter((row, column, value) -> column < count && value != 0);
        return new Csr(count, kept.starts, kept.columns, kept.values);
    }

    /** Cuts rows off the end, or adds empty ones. */
    public Csr withRowCount(int count) {
        int[] resized = Arrays.copyOf(starts, count + 1);
        Arrays.fill(resized, Math.min(count, rowCount()) + 1, count + 1, entryCount());
        return new Csr(columnCount, resized, columns, values);
    }

    /**
     * Moves each column to its new index, or drops it where that is negative. Columns with the same new index are
     * summed.
     */
    public Csr mapColumns(int newColumnCount, IntUnaryOperator newIndex) {
        CsrBuilder mapped = new CsrBuilder(newColumnCount, entryCount());
        for (int row = 0; row < rowCount(); row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                int column = newIndex.applyAsInt(columns[k]);
                if (column >= 0) {
                    mapped.add(column, values[k]);
                }
            }
            mapped.endRow();
        }
        return mapped.build();
    }

    public Csr scaled(double factor) {
        double[] scaled = new double[entryCount()];
        Arrays.setAll(scaled, k -> factor * values[k]);
        return new Csr(columnCount, starts, columns, scaled);
    }

    /** Returns the first rows, each times its factor. */
    public Csr scaledRows(double[] factors) {
        Csr first = withRowCount(factors.length);
        double[] scaled = new double[first.entryCount()];
        for (int row = 0; row < factors.length; row++) {
            for (int k = first.starts[row]; k < first.starts[row + 1]; k++) {
                scaled[k] = factors[row] * values[k];
            }
        }
        return new Csr(columnCount, first.starts, columns, scaled);
    }

    /** Returns this + factor * other, with as many rows as the longer of the two. */
    public Csr plus(double factor, Csr other) {
        CsrBuilder sum = new CsrBuilder(columnCount, Math.max(entryCount(), other.entryCount()));
        for (int row = 0; row < Math.max(rowCount(), other.rowCount()); row++) {
            if (row < rowCount()) {
                sum.addRow(1, this, row);
            }
            if (row < other.rowCount()) {
                sum.addRow(factor, other, row);
            }
            sum.endRow();
        }
        return sum.build();
    }

    /** Returns this matrix with {@code shift[row]} added to the diagonal. */
    public Csr plusDiagonal(double[] shift) {
        int[] index = new int[rowCount() + 1];
        Arrays.setAll(index, row -> row);
        return plus(1, new Csr(columnCount, index, index, shift));
    }

    public Csr times(Csr right) {
        CsrBuilder product = new CsrBuilder(right.columnCount, entryCount());
        for (int row = 0; row < rowCount(); row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                product.addRow(values[k], right, columns[k]);
            }
            product.endRow();
        }
        return product.build();
    }

    public Csr transpose() {
        int[] columnStarts = new int[columnCount + 1];
        for (int k = 0; k < entryCount(); k++) {
            columnStarts[columns[k] + 1]++;
        }
        for (int column = 0; column < columnCount; column++) {
            columnStarts[column + 1] += columnStarts[column];
        }
        int[] next = columnStarts.clone();
        int[] rows = new int[entryCount()];
        double[] moved = new double[entryCount()];
        for (int row = 0; row < rowCount(); row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
                rows[next[columns[k]]] = row;
                moved[next[columns[k]]++] = values[k];
            }
        }
        return new Csr(rowCount(), columnStarts, rows, moved);
    }
}
