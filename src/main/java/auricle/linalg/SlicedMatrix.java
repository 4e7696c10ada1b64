package auricle.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The owned columns of a rank's rows in {@link Slices} of doubles. Packing changes a value by at most 2e-15 of it. */
public final class SlicedMatrix {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private final int[] starts;
    private final int[] windows;
    private final double[] values;
    private final LooseRows loose;

    /** Takes the first {@code ownedColumns} columns. */
    public SlicedMatrix(Csr rows, int ownedColumns) {
        Csr matrix = rows.leadingColumns(ownedColumns);
        Slices slices = Slices.of(matrix, LANES, Double.POSITIVE_INFINITY);
        starts = slices.starts();
        windows = slices.windows();
        loose = slices.loose();
        values = new double[Math.multiplyExact(windows.length, LANES)];
        for (int i = 0; i < values.length; i++) {
            int k = slices.entries()[i];
            if (k >= 0) {
                long place = (long) matrix.columns()[k] - windows[i / LANES];
                long bits = Double.doubleToRawLongBits(matrix.values()[k]);
                values[i] = Double.longBitsToDouble(((bits + LANES - place) & -(2L * LANES)) + place);
            }
        }
    }

    /** y = a A x + b z, over the rows and their {@linkplain Vectors#padded padding}; z may be y. */
    public void multiply(double a, double[] x, int xOffset, double b, double[] z, double[] y, int yOffset) {
        for (int slice = 0; slice < starts.length - 1; slice++) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int slot = starts[slice]; slot < starts[slice + 1]; slot++) {
                DoubleVector entries = DoubleVector.fromArray(SPECIES, values, slot * LANES);
                int window = xOffset + windows[slot];
                LongVector low = DoubleVector.fromArray(SPECIES, x, window).reinterpretAsLongs();
                LongVector high =
                        DoubleVector.fromArray(SPECIES, x, window + LANES).reinterpretAsLongs();
                sum = sum.add(entries.mul(
                        entries.reinterpretAsLongs().selectFrom(low, high).reinterpretAsDoubles()));
            }
            sum.mul(a)
                    .add(DoubleVector.fromArray(SPECIES, z, slice * LANES).mul(b))
                    .intoArray(y, yOffset + slice * LANES);
        }
        loose.add(a, x, xOffset, y, yOffset);
    }
}
