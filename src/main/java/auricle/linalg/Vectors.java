package auricle.linalg;

/** Kernels on a rank's share of vectors, which are plain arrays padded with zeros to whole hardware vectors. */
public final class Vectors {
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
        for (int i = 0; i < y.length; i++) {
            y[i] = a * x[i] + b * y[i];
        }
    }
}
