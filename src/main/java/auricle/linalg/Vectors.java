package auricle.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Kernels on a rank's share of vectors, which are plain arrays padded with zeros to whole hardware vectors. */
public final class Vectors {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private Vectors() {}

    /** The length of an array that holds this many values. */
    public static int padded(int count) {
        int lanes = FloatVector.SPECIES_PREFERRED.length();
        return Math.ceilDiv(count, lanes) * lanes;
    }

    public static double[] doubles(int count) {
        return new double[padded(count)];
    }

    public static float[] floats(int count) {
        return new float[padded(count)];
    }

    /** y = b y + the sum of weights[k] vectors[k], for k below count. */
    public static void combine(double[][] vectors, int count, double[] weights, double b, double[] y) {
        for (int i = 0; i < y.length; i += LANES) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, y, i).mul(b);
            for (int k = 0; k < count; k++) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, vectors[k], i).mul(weights[k]));
            }
            sum.intoArray(y, i);
        }
    }

    /** y = a x + b y. */
    public static void axpby(double a, double[] x, double b, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] = a * x[i] + b * y[i];
        }
    }

    public static double dot(double[] x, double[] y) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int i = 0; i < x.length; i += LANES) {
            sum = sum.add(DoubleVector.fromArray(SPECIES, x, i).mul(DoubleVector.fromArray(SPECIES, y, i)));
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }
}
