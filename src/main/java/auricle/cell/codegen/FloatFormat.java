package auricle.cell.codegen;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/** The type of a kernel's numbers. Its arrays are passed as objects, so that one compiler and one driver serve both. */
public enum FloatFormat {
    FLOAT(FloatVector.SPECIES_PREFERRED.length(), Float.BYTES),
    DOUBLE(DoubleVector.SPECIES_PREFERRED.length(), Double.BYTES);

    /** With the array header, this many bytes fill a cache line. */
    private static final int PAD_BYTES = 48;

    private final int lanes;
    private final int bytes;

    FloatFormat(int lanes, int bytes) {
        this.lanes = lanes;
        this.bytes = bytes;
    }

    /** Returns the SIMD width. */
    public int lanes() {
        return lanes;
    }

    int bytes() {
        return bytes;
    }

    /** Returns the padding at the start of an array that aligns its vectors. */
    public int pad() {
        return PAD_BYTES / bytes;
    }

    public Object newArray(int length) {
        return this == FLOAT ? new float[length] : new double[length];
    }

    public static double get(Object array, int index) {
        return array instanceof float[] floats ? floats[index] : ((double[]) array)[index];
    }

    public static void set(Object array, int index, double value) {
        if (array instanceof float[] floats) {
            floats[index] = (float) value;
        } else {
            ((double[]) array)[index] = value;
        }
    }

    /** Copies the first values between arrays of any types. */
    public static void convert(Object source, Object target, int count) {
        if (source instanceof float[] floats && target instanceof double[] doubles) {
            for (int i = 0; i < count; i++) {
                doubles[i] = floats[i];
            }
        } else if (source instanceof double[] doubles && target instanceof float[] floats) {
            for (int i = 0; i < count; i++) {
                floats[i] = (float) doubles[i];
            }
        } else {
            System.arraycopy(source, 0, target, 0, count);
        }
    }
}
