package auricle.linalg.sell;

import auricle.linalg.Csr;
import auricle.linalg.VectorLoops;
import auricle.linalg.Vectors;
import java.util.Arrays;

/**
 * The owned columns of a rank's rows in {@link SlicedEll} of floats, for preconditioners. Packing changes a value by at
 * most 2e-6 of it. All vectors are {@linkplain Vectors#padded padded}.
 */
public final class SlicedFloatMatrix {
    /** The rows of a slice, which a sweep updates at once. */
    public static final int LANES = VectorLoops.FLOAT_LANES;

    /** The rows that one sweep may cover. Chunks begin at its multiples. */
    public static final int CHUNK = 2048;

    /** With fewer entries than this a slot moves more bytes than they do as strays. */
    private static final int FEWEST = Math.max(1, LANES / 4);

    /** A sliver's entries cancel to many digits, so those this far above the typical ones are kept exactly. */
    private static final double OUTLIER = 256;

    private final int[] starts;
    private final int[] windows;
    private final float[] values;
    private final DoublyCompressedRows loose;
    private final CooRemainder strays;
    private final int[] looseStarts;

    /** Takes the first {@code ownedColumns} columns. */
    public SlicedFloatMatrix(Csr rows, int ownedColumns) {
        Csr matrix = rows.leadingColumns(ownedColumns);
        double largest = OUTLIER * typicalLargest(matrix);
        // Within a chunk a sweep must keep the order, and there even a slot of one entry is faster than a loose row.
        SlicedEll slices = SlicedEll.of(matrix, LANES, largest, (row, column) -> isFar(row, column) ? FEWEST : 1);
        starts = slices.starts();
        windows = slices.windows();
        loose = new DoublyCompressedRows(
                slices.remainder().filter((row, column, value) -> !isFar(row, column) || Math.abs(value) > largest));
        strays = new CooRemainder(
                slices.remainder().filter((row, column, value) -> isFar(row, column) && Math.abs(value) <= largest),
                LANES);
        values = new float[VectorLoops.FLOAT_PAD + Math.multiplyExact(windows.length, LANES)];
        for (int i = 0; i < windows.length * LANES; i++) {
            int k = slices.entries()[i];
            if (k >= 0 && Math.abs(matrix.values()[k]) > 2 * Float.MIN_NORMAL) {
                int place = matrix.columns()[k] - windows[i / LANES];
                int bits = Float.floatToRawIntBits((float) matrix.values()[k]);
                values[VectorLoops.FLOAT_PAD + i] =
                        Float.intBitsToFloat(((bits + LANES - place) & -(2 * LANES)) + place);
            }
        }
        looseStarts = new int[starts.length];
        for (int slice = 0, i = 0; slice < starts.length; slice++) {
            while (i < loose.count() && loose.row(i) < slice * LANES) {
                i++;
            }
            looseStarts[slice] = i;
        }
    }

    /** y = a A x + b z; z may be y. */
    public void multiply(float a, float[] x, float b, float[] z, float[] y) {
        multiply(0, starts.length - 1, a, x, b, z, y);
    }

    /** The same on the slices from {@code from} up to {@code to}. */
    public void multiply(int from, int to, float a, float[] x, float b, float[] z, float[] y) {
        VectorLoops.multiply(starts, windows, values, from, to, a, x, b, z, y, null);
        strays.add(from, to, a, x, y);
        loose.add(looseStarts[from], looseStarts[to], a, x, y);
    }

    /** Slice by slice in a chunk, t -= A x and then x = scale t, so that each slice sees the new x of those before. */
    public void sweep(int from, int to, boolean forward, float[] scale, float[] t, float[] x) {
        strays.add(from, to, -1, x, t);
        int stride = looseStarts[from] == looseStarts[to] ? to - from : 1;
        for (int runs = Math.ceilDiv(to - from, stride), run = 0; run < runs; run++) {
            int low = from + stride * (forward ? run : runs - 1 - run);
            int high = Math.min(to, low + stride);
            loose.add(looseStarts[low], looseStarts[high], -1, x, t);
            VectorLoops.multiply(
                    starts, windows, values, forward ? low : high - 1, forward ? high : low - 1, -1, x, 1, t, t, scale);
        }
    }

    private static boolean isFar(int row, int column) {
        return row / CHUNK != column / CHUNK;
    }

    /** The median, over a sample of the rows that have entries, of a row's largest magnitude. */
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
