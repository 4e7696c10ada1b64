package auricle.cell.codegen;

import static jdk.incubator.vector.VectorOperators.LE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/** Finds the vectors of cells that multirate stepping cannot skip, by the same comparison as their kernel. */
public final class VectorScan {
    private VectorScan() {}

    /** Lists those of the first vectors in which the arrays differ by more than the threshold, and counts them. */
    public static int moved(Object voltage, Object evaluated, double threshold, int vectors, int[] list) {
        return voltage instanceof float[] floats
                ? floats(floats, (float[]) evaluated, (float) threshold, vectors, list)
                : doubles((double[]) voltage, (double[]) evaluated, threshold, vectors, list);
    }

    private static int floats(float[] voltage, float[] evaluated, float threshold, int vectors, int[] list) {
        int count = 0;
        for (int vector = 0; vector < vectors; vector++) {
            int at = vector * VectorFloatMath.SPECIES.length();
            FloatVector change = FloatVector.fromArray(VectorFloatMath.SPECIES, voltage, at)
                    .sub(FloatVector.fromArray(VectorFloatMath.SPECIES, evaluated, at));
            list[count] = vector;
            count += change.abs().compare(LE, threshold).allTrue() ? 0 : 1;
        }
        return count;
    }

    private static int doubles(double[] voltage, double[] evaluated, double threshold, int vectors, int[] list) {
        int count = 0;
        for (int vector = 0; vector < vectors; vector++) {
            int at = vector * VectorMath.LANES;
            DoubleVector change = DoubleVector.fromArray(VectorMath.SPECIES, voltage, at)
                    .sub(DoubleVector.fromArray(VectorMath.SPECIES, evaluated, at));
            list[count] = vector;
            count += change.abs().compare(LE, threshold).allTrue() ? 0 : 1;
        }
        return count;
    }
}
