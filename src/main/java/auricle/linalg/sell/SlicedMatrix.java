package auricle.linalg.sell;

import auricle.linalg.Csr;
import auricle.linalg.VectorLoops;
import auricle.linalg.Vectors;

/**
 * The owned columns of a rank's rows in {@link SlicedEll sliced ELLPACK} form and double precision. Packing has a
 * relative error of at most 2e-15.
 */
public final class SlicedMatrix {
    private static final int LANES = VectorLoops.DOUBLE_LANES;

    private final int[] starts;
    private final int[] windows;
    private final double[] values;
    private final DoublyCompressedRows remainder;

    /** Takes the first {@code ownedColumns} columns. */
    public SlicedMatrix(Csr rows, int ownedColumns) {
        Csr matrix = rows.leadingColumns(ownedColumns);
        SlicedEll ell = SlicedEll.of(matrix, LANES, Double.POSITIVE_INFINITY, (_, _) -> 2);
        starts = ell.starts();
        windows = ell.windows();
        remainder = new DoublyCompressedRows(ell.remainder());
        values = new double[VectorLoops.DOUBLE_PAD + Math.multiplyExact(windows.length, LANES)];
        for (int i = 0; i < windows.length * LANES; i++) {
            int k = ell.entries()[i];
            if (k >= 0) {
                long offset = (long) matrix.columns()[k] - windows[i / LANES];
                long bits = Double.doubleToRawLongBits(matrix.values()[k]);
                values[VectorLoops.DOUBLE_PAD + i] =
                        Double.longBitsToDouble(((bits + LANES - offset) & -(2L * LANES)) + offset);
            }
        }
    }

    /** y = a A x + b z, over the rows and their {@linkplain Vectors#padded padding}; z may be y. */
    public void multiply(double a, double[] x, int xOffset, double b, double[] z, double[] y, int yOffset) {
        VectorLoops.multiply(starts, windows, values, a, x, xOffset, b, z, y, yOffset);
        remainder.add(a, x, xOffset, y, yOffset);
    }
}
