package auricle.cell.codegen;

import static jdk.incubator.vector.VectorOperators.LE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/** SIMD code for a kernel's caller, on arrays of either {@link FloatFormat}. */
public final class VectorArrays {
    private VectorArrays() {}

    /** Gives a batch its voltages, from an array of so many cells. Lanes past the last cell repeat a voltage. */
    public static void load(Object voltage, int count, Batch batch, Kernel.Layout layout) {
        int lanes = layout.lanes();
        int slot = layout.offset(Kernel.VOLTAGE_SLOT);
        for (int k = 0; k < batch.size(); k++) {
            int first = batch.vector(k) * lanes;
            copy(voltage, first, batch.work(k), slot, Math.min(lanes, count - first));
            for (int lane = count - first; lane < lanes; lane++) {
                FloatFormat.set(batch.work(k), slot + lane, FloatFormat.get(voltage, first));
            }
        }
    }

    /** Copies the row or slot at an offset from a batch to an array of so many cells. */
    public static void store(Batch batch, boolean isRow, int offset, Object target, int count, int lanes) {
        for (int k = 0; k < batch.size(); k++) {
            int first = batch.vector(k) * lanes;
            copy(batch.array(isRow, k), offset, target, first, Math.min(lanes, count - first));
        }
    }

    /** Copies between arrays of one type. One whole vector takes two instructions. */
    public static void copy(Object source, int from, Object target, int to, int length) {
        if (source instanceof float[] floats && length == VectorFloatMath.SPECIES.length()) {
            FloatVector.fromArray(VectorFloatMath.SPECIES, floats, from).intoArray((float[]) target, to);
        } else if (source instanceof double[] doubles && length == VectorMath.LANES) {
            DoubleVector.fromArray(VectorMath.SPECIES, doubles, from).intoArray((double[]) target, to);
        } else {
            System.arraycopy(source, from, target, to, length);
        }
    }

    /**
     * Lists those of the first vectors in which the arrays differ by more than the threshold, and counts them. The
     * comparison is that of a multirate kernel.
     */
    public static int moved(Object voltage, Object middles, double threshold, int vectors, int[] list) {
        return voltage instanceof float[] floats
                ? floats(floats, (float[]) middles, (float) threshold, vectors, list)
                : doubles((double[]) voltage, (double[]) middles, threshold, vectors, list);
    }

    private static int floats(float[] voltage, float[] middles, float threshold, int vectors, int[] list) {
        int count = 0;
        for (int vector = 0; vector < vectors; vector++) {
            int at = vector * VectorFloatMath.SPECIES.length();
            FloatVector change = FloatVector.fromArray(VectorFloatMath.SPECIES, voltage, at)
                    .sub(FloatVector.fromArray(VectorFloatMath.SPECIES, middles, at));
            list[count] = vector;
            count += change.abs().compare(LE, threshold).allTrue() ? 0 : 1;
        }
        return count;
    }

    private static int doubles(double[] voltage, double[] middles, double threshold, int vectors, int[] list) {
        int count = 0;
        for (int vector = 0; vector < vectors; vector++) {
            int at = vector * VectorMath.LANES;
            DoubleVector change = DoubleVector.fromArray(VectorMath.SPECIES, voltage, at)
                    .sub(DoubleVector.fromArray(VectorMath.SPECIES, middles, at));
            list[count] = vector;
            count += change.abs().compare(LE, threshold).allTrue() ? 0 : 1;
        }
        return count;
    }
}
