package auricle.linalg;

import java.util.Arrays;

/**
 * Level-1 BLAS kernels on block vectors in single precision, which have one {@linkplain Vectors#padded padded} array
 * for each block. A block vector in double precision holds its blocks one after another in a single array.
 */
public final class FloatVectors {
    /**
     * A tile of this many floats stays in the L1 cache while other vectors stream past, and its sum loses few digits.
     */
    private static final int TILE = 2048;

    private FloatVectors() {}

    public static float[][] zeros(int[] sizes) {
        return Arrays.stream(sizes).mapToObj(Vectors::floats).toArray(float[][]::new);
    }

    public static double dot(float[][] x, float[][] y) {
        double sum = 0;
        for (int block = 0; block < x.length; block++) {
            for (int from = 0; from < x[block].length; from += TILE) {
                sum += dot(x[block], y[block], from);
            }
        }
        return sum;
    }

    /** products[k] = vectors[k] . x, for k below count. */
    public static void dots(float[][][] vectors, int count, float[][] x, double[] products) {
        Arrays.fill(products, 0, count, 0);
        for (int block = 0; block < x.length; block++) {
            for (int from = 0; from < x[block].length; from += TILE) {
                for (int k = 0; k < count; k++) {
                    products[k] += dot(vectors[k][block], x[block], from);
                }
            }
        }
    }

    /** y = b y + the sum of weights[k] vectors[k], for k below count. */
    public static void combine(float[][][] vectors, int count, double[] weights, double b, float[][] y) {
        for (int block = 0; block < y.length; block++) {
            for (int from = 0; from < y[block].length; from += TILE) {
                float scale = (float) b;
                for (int k = 0; k < count; k++, scale = 1) {
                    axpby((float) weights[k], vectors[k][block], scale, y[block], from);
                }
            }
        }
    }

    /** y = a x + b y; x may be y. */
    public static void axpby(double a, float[][] x, double b, float[][] y) {
        for (int block = 0; block < y.length; block++) {
            for (int from = 0; from < y[block].length; from += TILE) {
                axpby((float) a, x[block], (float) b, y[block], from);
            }
        }
    }

    /** r = x - y. */
    public static void difference(double[] x, double[] y, float[][] r) {
        for (int block = 0, offset = 0; block < r.length; offset += r[block++].length) {
            float[] part = r[block];
            for (int i = 0; i < part.length; i++) {
                part[i] = (float) (x[offset + i] - y[offset + i]);
            }
        }
    }

    /** y += a x. */
    public static void addTo(double a, float[][] x, double[] y) {
        for (int block = 0, offset = 0; block < x.length; offset += x[block++].length) {
            float[] part = x[block];
            for (int i = 0; i < part.length; i++) {
                y[offset + i] += a * part[i];
            }
        }
    }

    private static void axpby(float a, float[] x, float b, float[] y, int from) {
        VectorLoops.axpby(a, x, b, y, from, Math.min(from + TILE, y.length));
    }

    private static double dot(float[] x, float[] y, int from) {
        return VectorLoops.dot(x, y, from, Math.min(from + TILE, x.length));
    }
}
