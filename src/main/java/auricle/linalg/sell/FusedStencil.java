package auricle.linalg.sell;

import auricle.comm.Halo;
import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;
import auricle.linalg.VectorLoops;
import java.util.function.IntUnaryOperator;

/**
 * Applies two matrices to two vectors in one pass over one {@link SlicedEll sliced ELLPACK} pattern, in single precision:
 *
 * <pre>
 * y_i = x_i - c w_i - sum over j of [ a_ij (x_j - x_i) + c_ij (w_j - w_i) ]
 * </pre>
 *
 * This is y = x - A x - C w for a matrix A whose rows sum to zero and a matrix C whose rows sum to c. In this form
 * rounding leaves a constant x exactly as it is, however large the entries are.
 */
public final class FusedStencil {
    private static final int LANES = VectorLoops.FLOAT_LANES;

    /** A slot with fewer entries than this is slower than the same entries in scalar code. */
    private static final int MIN_OCCUPANCY = Math.max(1, LANES / 8);

    /** An entry of C must be a normal number to hold an offset in its lowest bits. This one is as good as zero. */
    private static final float NEGLIGIBLE = 0x1p-50f;

    /** Entries in coordinate (COO) form. */
    private record Entries(int[] rows, int[] columns, float[] a, float[] c) {
        static Entries of(Csr pattern, Csr a, Csr c, IntUnaryOperator newColumn) {
            int[] rows = new int[pattern.entryCount()];
            Entries entries = new Entries(rows, new int[rows.length], new float[rows.length], new float[rows.length]);
            for (int row = 0; row < pattern.rowCount(); row++) {
                for (int k = pattern.starts()[row]; k < pattern.starts()[row + 1]; k++) {
                    int column = pattern.columns()[k];
                    rows[k] = row;
                    entries.columns[k] = newColumn.applyAsInt(column);
                    entries.a[k] = (float) a.entry(row, column);
                    entries.c[k] = (float) c.entry(row, column);
                }
            }
            return entries;
        }
    }

    private final int count;
    private final float rowSum;
    private final Halo halo;
    private final int[] starts;
    private final int[] windows;
    private final float[] values;
    private final Entries remainder;
    private final Entries ghostPart;

    /**
     * Collective. The matrices have a row for each of the first owned nodes, and a column for each local node.
     *
     * @param ownedColumns the columns before those of the halo's ghosts
     */
    public FusedStencil(Csr a, Csr c, double rowSum, Halo halo, int ownedColumns) {
        count = a.rowCount();
        this.rowSum = (float) rowSum;
        this.halo = halo.withWidth(2);
        Csr pattern = offDiagonalPattern(a, c);
        Csr owned = pattern.leadingColumns(count);
        SlicedEll ell = SlicedEll.of(owned, LANES, Double.POSITIVE_INFINITY, (_, _) -> MIN_OCCUPANCY);
        starts = ell.starts();
        windows = ell.windows();
        values = new float[VectorLoops.FLOAT_PAD + Math.multiplyExact(windows.length, 2 * LANES)];
        for (int slice = 0; slice + 1 < starts.length; slice++) {
            for (int i = starts[slice] * LANES; i < starts[slice + 1] * LANES; i++) {
                if (ell.entries()[i] >= 0) {
                    int row = slice * LANES + i % LANES;
                    int column = owned.columns()[ell.entries()[i]];
                    int at = VectorLoops.FLOAT_PAD + 2 * i - i % LANES;
                    values[at] = (float) a.entry(row, column);
                    float onW = (float) c.entry(row, column);
                    values[at + LANES] = SlicedEll.withOffset(
                            Math.abs(onW) < NEGLIGIBLE ? NEGLIGIBLE : onW, column - windows[i / LANES]);
                }
            }
        }
        remainder = Entries.of(ell.remainder(), a, c, column -> column);
        ghostPart = Entries.of(
                pattern.filter((_, column, _) -> column >= ownedColumns), a, c, column -> 2 * (column - ownedColumns));
    }

    /** Collective. All vectors are {@linkplain Vectors#padded padded}. The halo travels while the owned columns are summed. */
    public void apply(float[] x, float[] w, float[] y) {
        halo.pack(0, x, count);
        halo.pack(1, w, count);
        halo.start();
        VectorLoops.stencil(starts, windows, values, rowSum, x, w, y);
        for (int k = 0; k < remainder.rows.length; k++) {
            int row = remainder.rows[k];
            int column = remainder.columns[k];
            y[row] -= remainder.a[k] * (x[column] - x[row]) + remainder.c[k] * (w[column] - w[row]);
        }
        double[] ghosts = halo.finish();
        for (int k = 0; k < ghostPart.rows.length; k++) {
            int row = ghostPart.rows[k];
            int ghost = ghostPart.columns[k];
            y[row] -= ghostPart.a[k] * ((float) ghosts[ghost] - x[row])
                    + ghostPart.c[k] * ((float) ghosts[ghost + 1] - w[row]);
        }
    }

    /** Returns a matrix that is positive wherever either has an entry off the diagonal. */
    private static Csr offDiagonalPattern(Csr a, Csr c) {
        CsrBuilder pattern = new CsrBuilder(a.columnCount(), Math.max(a.entryCount(), c.entryCount()));
        for (int row = 0; row < a.rowCount(); row++) {
            for (Csr matrix : new Csr[] {a, c}) {
                for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
                    if (matrix.columns()[k] != row) {
                        pattern.add(matrix.columns()[k], 1);
                    }
                }
            }
            pattern.endRow();
        }
        return pattern.build();
    }
}
