package auricle.hdf5;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;

/** The element type of a dataset. The byte order is the machine's, which the file records. */
public enum NumberType {
    INT8(Byte.BYTES),
    INT32(Integer.BYTES),
    INT64(Long.BYTES),
    FLOAT32(Float.BYTES),
    FLOAT64(Double.BYTES);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    static NumberType of(Class<?> primitive) {
        return List.of(values())
                .get(List.of(byte.class, int.class, long.class, float.class, double.class)
                        .indexOf(primitive));
    }

    public int bytes() {
        return bytes;
    }

    boolean isInteger() {
        return this != FLOAT32 && this != FLOAT64;
    }

    /** Stores a value as number {@code index} of the block. Integers are exact below 2^53. */
    public void set(MemorySegment block, long index, double value) {
        switch (this) {
            case INT8 -> block.setAtIndex(ValueLayout.JAVA_BYTE, index, (byte) value);
            case INT32 -> block.setAtIndex(ValueLayout.JAVA_INT, index, (int) value);
            case INT64 -> block.setAtIndex(ValueLayout.JAVA_LONG, index, (long) value);
            case FLOAT32 -> block.setAtIndex(ValueLayout.JAVA_FLOAT, index, (float) value);
            case FLOAT64 -> block.setAtIndex(ValueLayout.JAVA_DOUBLE, index, value);
        }
    }
}
