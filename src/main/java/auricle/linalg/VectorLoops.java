package auricle.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The SIMD loops of the linear algebra. The Vector API is very slow until the JIT has optimised it, so
 * {@code launch/compiler-commands} has each loop compiled early, and only once rather than again in every caller.
 */
public final class VectorLoops {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    public static final int DOUBLE_LANES = DOUBLES.length();
    public static final int FLOAT_LANES = FLOATS.length();

    /** The array header and this many unused entries fill a cache line, so that no slot straddles two lines. */
    public static final int FLOAT_PAD = 12;

    public static final int DOUBLE_PAD = 6;

    /**
     * Lanes are summed in scalar code, because the order of reduceLanes changes once it is compiled, and runs would not
     * be reproducible.
     */
    private static final ThreadLocal<double[]> DOUBLE_SUMS = ThreadLocal.withInitial(() -> new double[DOUBLE_LANES]);

    private static final ThreadLocal<float[]> FLOAT_SUMS = ThreadLocal.withInitial(() -> new float[FLOAT_LANES]);

    /** Adding and subtracting this turns values below 1e-25 into zero, before they decay to slow subnormal numbers. */
    private static final float FLUSH = 1e-18f;

    private VectorLoops() {}

    /** y = a A x + b z, for a matrix in sliced ELLPACK form ({@code sell.SlicedEll}). */
    public static void multiply(
            int[] starts,
            int[] windows,
            double[] values,
            double a,
            double[] x,
            int xOffset,
            double b,
            double[] z,
            double[] y,
            int yOffset) {
        for (int slice = 0; slice < starts.length - 1; slice++) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int slot = starts[slice]; slot < starts[slice + 1]; slot++) {
                DoubleVector entries = DoubleVector.fromArray(DOUBLES, values, DOUBLE_PAD + slot * DOUBLE_LANES);
                int window = xOffset + windows[slot];
                LongVector low = DoubleVector.fromArray(DOUBLES, x, window).reinterpretAsLongs();
                LongVector high = DoubleVector.fromArray(DOUBLES, x, window + DOUBLE_LANES)
                        .reinterpretAsLongs();
                sum = sum.add(entries.mul(
                        entries.reinterpretAsLongs().selectFrom(low, high).reinterpretAsDoubles()));
            }
            int row = slice * DOUBLE_LANES;
            sum.mul(a).add(DoubleVector.fromArray(DOUBLES, z, row).mul(b)).intoArray(y, yOffset + row);
        }
    }

    /**
     * y = a A x + b z on the slices from {@code first} up to {@code end}, which may run backwards. Given a scale, each
     * slice also sets its x to scale y, which later slices read, as in a Gauss-Seidel sweep.
     */
    public static void multiply(
            int[] starts,
            int[] windows,
            float[] values,
            int first,
            int end,
            float a,
            float[] x,
            float b,
            float[] z,
            float[] y,
            float @Nullable [] scale) {
        int step = Integer.signum(end - first);

        for (int slice = first; slice != end; slice += step) {
            FloatVector sum = FloatVector.zero(FLOATS);
            // Slots are read in the same direction as the slices, because the processor prefetches only a steady
            // stream.
            int slot = step > 0 ? starts[slice] : starts[slice + 1] - 1;
            for (int left = starts[slice + 1] - starts[slice]; left > 0; left--, slot += step) {
                FloatVector entries = FloatVector.fromArray(FLOATS, values, FLOAT_PAD + slot * FLOAT_LANES);
                int window = windows[slot];
                IntVector low = FloatVector.fromArray(FLOATS, x, window).reinterpretAsInts();
                IntVector high =
                        FloatVector.fromArray(FLOATS, x, window + FLOAT_LANES).reinterpretAsInts();
                sum = sum.add(entries.mul(
                        entries.reinterpretAsInts().selectFrom(low, high).reinterpretAsFloats()));
            }
            int row = slice * FLOAT_LANES;
            FloatVector result =
                    sum.mul(a).add(FloatVector.fromArray(FLOATS, z, row).mul(b));
            result.intoArray(y, row);
            if (scale != null) {
                result.mul(FloatVector.fromArray(FLOATS, scale, row)).intoArray(x, row);
            }
        }
    }

    /**
     * Implements the SIMD part of {@code sell.FusedStencil}. Each slot holds a vector of A and then one of C, whose
     * lowest bits are the offsets in the window.
     */
    public static void stencil(int[] starts, int[] windows, float[] values, float c, float[] x, float[] w, float[] y) {
        for (int slice = 0; slice < starts.length - 1; slice++) {
            int row = slice * FLOAT_LANES;
            FloatVector ownX = FloatVector.fromArray(FLOATS, x, row);
            FloatVector ownW = FloatVector.fromArray(FLOATS, w, row);
            FloatVector sumX = FloatVector.zero(FLOATS);
            FloatVector sumW = ownW.mul(c);
            for (int slot = starts[slice]; slot < starts[slice + 1]; slot++) {
                int at = FLOAT_PAD + 2 * slot * FLOAT_LANES;
                FloatVector onX = FloatVector.fromArray(FLOATS, values, at);
                FloatVector onW = FloatVector.fromArray(FLOATS, values, at + FLOAT_LANES);
                IntVector offsets = onW.reinterpretAsInts();
                int window = windows[slot];
                FloatVector nearX = offsets.selectFrom(
                                FloatVector.fromArray(FLOATS, x, window).reinterpretAsInts(),
                                FloatVector.fromArray(FLOATS, x, window + FLOAT_LANES)
                                        .reinterpretAsInts())
                        .reinterpretAsFloats();
                FloatVector nearW = offsets.selectFrom(
                                FloatVector.fromArray(FLOATS, w, window).reinterpretAsInts(),
                                FloatVector.fromArray(FLOATS, w, window + FLOAT_LANES)
                                        .reinterpretAsInts())
                        .reinterpretAsFloats();
                sumX = sumX.add(onX.mul(nearX.sub(ownX)));
                sumW = sumW.add(onW.mul(nearW.sub(ownW)));
            }
            ownX.sub(sumX.add(sumW)).add(FLUSH).sub(FLUSH).intoArray(y, row);
        }
    }

    /** Implements {@link Vectors#firstOnOtherSide} for the whole vectors from {@code from} up to {@code to}. */
    static int firstVectorOnOtherSide(double[] values, double[] levels, boolean[] above, int from, int to) {
        int i = from;
        while (i + DOUBLE_LANES <= to
                && !DoubleVector.fromArray(DOUBLES, values, i)
                        .compare(VectorOperators.GE, DoubleVector.fromArray(DOUBLES, levels, i))
                        .xor(VectorMask.fromArray(DOUBLES, above, i))
                        .anyTrue()) {
            i += DOUBLE_LANES;
        }
        return i;
    }

    static double dot(double[] x, double[] y) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int i = 0; i < x.length; i += DOUBLE_LANES) {
            sum = sum.add(DoubleVector.fromArray(DOUBLES, x, i).mul(DoubleVector.fromArray(DOUBLES, y, i)));
        }
        double[] lanes = DOUBLE_SUMS.get();
        sum.intoArray(lanes, 0);
        double total = 0;
        for (double lane : lanes) {
            total += lane;
        }
        return total;
    }

    static double dot(float[] x, float[] y, int from, int to) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = from; i < to; i += FLOAT_LANES) {
            sum = sum.add(FloatVector.fromArray(FLOATS, x, i).mul(FloatVector.fromArray(FLOATS, y, i)));
        }
        float[] lanes = FLOAT_SUMS.get();
        sum.intoArray(lanes, 0);
        double total = 0;
        for (float lane : lanes) {
            total += lane;
        }
        return total;
    }

    /** y = a x + b y. */
    static void axpby(float a, float[] x, float b, float[] y, int from, int to) {
        for (int i = from; i < to; i += FLOAT_LANES) {
            FloatVector.fromArray(FLOATS, x, i)
                    .mul(a)
                    .add(FloatVector.fromArray(FLOATS, y, i).mul(b))
                    .intoArray(y, i);
        }
    }

    /** Implements {@link Vectors#multiplyEach}. */
    static void multiplyEach(
            double[] matrices, int rows, int rowStride, int columns, int columnStride, double[] x, double[] y) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < Vectors.BATCH_SIZE; lane += DOUBLE_LANES) {
                DoubleVector sum = DoubleVector.zero(DOUBLES);
                for (int column = 0; column < columns; column++) {
                    int entry = (row * rowStride + column * columnStride) * Vectors.BATCH_SIZE + lane;
                    sum = sum.add(DoubleVector.fromArray(DOUBLES, matrices, entry)
                            .mul(DoubleVector.fromArray(DOUBLES, x, column * Vectors.BATCH_SIZE + lane)));
                }
                sum.intoArray(y, row * Vectors.BATCH_SIZE + lane);
            }
        }
    }
}
