package auricle.linalg;

/** Kernels on a rank's share of vectors, which are plain arrays padded with zeros to whole hardware vectors. */
public final class Vectors {
    /** The small matrices that are multiplied at once. */
    public static final int SIDE_BY_SIDE = 32;

    private Vectors() {}

    /** The length of an array that holds this many values. */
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

    /** The last of four vectors becomes their weighted sum. */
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
     * y = A x for {@link #SIDE_BY_SIDE} small matrices and vectors, whose like entries stand together. The strides count
     * such groups, and exchanging them transposes A.
     */
    public static void multiplyEach(
            double[] matrices, int rows, int rowStride, int columns, int columnStride, double[] x, double[] y) {
        VectorLoops.multiplyEach(matrices, rows, rowStride, columns, columnStride, x, y);
    }
}
