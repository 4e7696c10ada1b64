package auricle.linalg.sell;

import auricle.linalg.Csr;
import auricle.linalg.VectorLoops;
import auricle.linalg.Vectors;
import java.util.Arrays;

/**
 * The owned columns of a rank's rows in {@link SlicedEll sliced ELLPACK} form and single precision, for
 * preconditioners. Packing has a relative error of at most 2e-6. All vectors are {@linkplain Vectors#padded padded}.
 */
public final class SlicedFloatMatrix {
    /** A slice has this many rows, which a sweep updates at once. */
    public static final int LANES = VectorLoops.FLOAT_LANES;

    /** One call of {@link #sweep} covers at most a chunk of this many rows. Chunks begin at its multiples. */
    public static final int CHUNK = 2048;

    /** A slot with fewer entries than this moves more bytes than the same entries in COO form. */
    private static final int MIN_OCCUPANCY = Math.max(1, LANES / 4);

    /** A sliver's entries cancel to many digits, so those this far above the typical ones are kept exactly. */
    private static final double OUTLIER = 256;

    private final int[] starts;
    private final int[] windows;
    private final float[] values;
    private final DoublyCompressedRows dcsr;
    private final CooRemainder coo;
    private final int[] dcsrStarts;

    /** Takes the first {@code ownedColumns} columns. */
    public SlicedFloatMatrix(Csr rows, int ownedColumns) {
        Csr matrix = rows.leadingColumns(ownedColumns);
        double maxMagnitude = OUTLIER * typicalLargest(matrix);
        // Within a chunk a sweep must keep the order, and there even a slot of one entry is faster than a DCSR row.
        SlicedEll ell = SlicedEll.of(
                matrix, LANES, maxMagnitude, (row, column) -> crossesChunks(row, column) ? MIN_OCCUPANCY : 1);
        starts = ell.starts();
        windows = ell.windows();
        dcsr = new DoublyCompressedRows(ell.remainder()
                .filter((row, column, value) -> !crossesChunks(row, column) || Math.abs(value) > maxMagnitude));
        coo = new CooRemainder(
                ell.remainder()
                        .filter((row, column, value) -> crossesChunks(row, column) && Math.abs(value) <= maxMagnitude),
                LANES);
        values = new float[VectorLoops.FLOAT_PAD + Math.multiplyExact(windows.length, LANES)];
        for (int i = 0; i < windows.length * LANES; i++) {
            int k = ell.entries()[i];
            if (k >= 0 && Math.abs(matrix.values()[k]) > 2 * Float.MIN_NORMAL) {
                int offset = matrix.columns()[k] - windows[i / LANES];
                values[VectorLoops.FLOAT_PAD + i] = SlicedEll.withOffset((float) matrix.values()[k], offset);
            }
        }
        dcsrStarts = new int[starts.length];
        for (int slice = 0, i = 0; slice < starts.length; slice++) {
            while (i < dcsr.count() && dcsr.row(i) < slice * LANES) {
                i++;
            }
            dcsrStarts[slice] = i;
        }
    }

    /** y = a A x + b z; z may be y. */
    public void multiply(float a, float[] x, float b, float[] z, float[] y) {
        multiply(0, starts.length - 1, a, x, b, z, y);
    }

    /** y = a A x + b z on the slices from {@code from} up to {@code to}. */
    public void multiply(int from, int to, float a, float[] x, float b, float[] z, float[] y) {
        VectorLoops.multiply(starts, windows, values, from, to, a, x, b, z, y, null);
        coo.add(from, to, a, x, y);
        dcsr.add(dcsrStarts[from], dcsrStarts[to], a, x, y);
    }

    /**
     * Runs a Gauss-Seidel sweep over the slices of one chunk. Each slice sets t -= A x and then x = scale t, so that it
     * reads the new x of the slices before it.
     */
    public void sweep(int from, int to, boolean forward, float[] scale, float[] t, float[] x) {
        coo.add(from, to, -1, x, t);
        int stride = dcsrStarts[from] == dcsrStarts[to] ? to - from : 1;
        for (int runs = Math.ceilDiv(to - from, stride), run = 0; run < runs; run++) {
            int low = from + stride * (forward ? run : runs - 1 - run);
            int high = Math.min(to, low + stride);
            dcsr.add(dcsrStarts[low], dcsrStarts[high], -1, x, t);
            VectorLoops.multiply(
                    starts, windows, values, forward ? low : high - 1, forward ? high : low - 1, -1, x, 1, t, t, scale);
        }
    }

    private static boolean crossesChunks(int row, int column) {
        return row / CHUNK != column / CHUNK;
    }

    /** Returns the median, over a sample of the rows that have entries, of a row's largest magnitude. */
    private static double typicalLargest(Csr matrix) {
        double[] sample = new double[Math.min(matrix.rowCount(), 1001)];
        for (int i = 0; i < sample.length; i++) {
            int row = (int) ((long) i * matrix.rowCount() / sample.length);
            for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
                sample[i] = Math.max(sample[i], Math.abs(matrix.values()[k]));
            }
        }
        double[] sorted =
                Arrays.stream(sample).filter(value -> value > 0).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}
