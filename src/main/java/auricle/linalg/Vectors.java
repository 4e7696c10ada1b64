package auricle.linalg;

/** Level-1 BLAS kernels on a rank's part of a vector, which is a plain array padded with zeros to the SIMD width. */
public final class Vectors {
    /** {@link #multiplyEach} multiplies a batch of this many small matrices at once. */
    public static final int BATCH_SIZE = 32;

    private Vectors() {}

    /** Returns the count rounded up to a multiple of the SIMD width. */
    public static int padded(int count) {
        return Math.ceilDiv(count, VectorLoops.FLOAT_LANES) * VectorLoops.FLOAT_LANES;
    }

    public static double[] doubles(int count) {
        return new double[padded(count)];
    }

    public static float[] floats(int count) {
        return new float[padded(count)];
    }

    public static double dot(double[] x, double[] y) {
        return VectorLoops.dot(x, y);
    }

    /** The sum of the squares, in single precision. */
    public static double sumOfSquares(float[] x) {
        return VectorLoops.dot(x, x, 0, x.length);
    }

    /** Copies the first values into double precision. */
    public static void widen(float[] from, double[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] = from[i];
        }
    }

    /** Rounds the first values to single precision. */
    public static void narrow(double[] from, float[] to, int count) {
        for (int i = 0; i < count; i++) {
            to[i] = (float) from[i];
        }
    }

    /**
     * Finds the next value that has passed its level: one at or above it that is not marked as above, or the reverse.
     *
     * @return an index from {@code from}, or the number of levels if there is none
     */
    public static int firstOnOtherSide(double[] values, double[] levels, boolean[] above, int from) {
        int i = VectorLoops.firstVectorOnOtherSide(values, levels, above, from, levels.length);
        while (i < levels.length && (values[i] >= levels[i]) == above[i]) {
            i++;
        }
        return i;
    }

    /** y = a x + b y. */
    public static void axpby(double a, double[] x, double b, double[] y) {
        combine(a, x, b, y, y);
    }

    /** z = a x + b y; z may be x or y. */
    public static void combine(double a, double[] x, double b, double[] y, double[] z) {
        for (int i = 0; i < z.length; i++) {
            z[i] = a * x[i] + b * y[i];
        }
    }

    /** Replaces the last of four vectors by the weighted sum of all four. */
    public static void combine(double[] weights, double[][] four) {
        double a = weights[0];
        double b = weights[1];
        double c = weights[2];
        double d = weights[3];
        double[] first = four[0];
        double[] second = four[1];
        double[] third = four[2];
        double[] last = four[3];
        for (int i = 0; i < last.length; i++) {
            last[i] = a * first[i] + b * second[i] + c * third[i] + d * last[i];
        }
    }

    /** y += a x, from one index up to another. */
    public static void add(float a, float[] x, float[] y, int from, int to) {
        VectorLoops.axpby(a, x, 1, y, from, to);
    }

    /** r = b - d x entry by entry, from one index up to another. */
    public static void subtractProduct(float[] b, float[] d, float[] x, float[] r, int from, int to) {
        for (int i = from; i < to; i++) {
            r[i] = b[i] - d[i] * x[i];
        }
    }

    /**
     * Batched y = A x for {@link #BATCH_SIZE} small dense matrices and vectors. The storage is interleaved:
     * corresponding entries of the batch are adjacent. The strides count such groups, and exchanging them transposes A.
     */
    public static void multiplyEach(
            double[] matrices, int rows, int rowStride, int columns, int columnStride, double[] x, double[] y) {
        VectorLoops.multiplyEach(matrices, rows, rowStride, columns, columnStride, x, y);
    }
}
