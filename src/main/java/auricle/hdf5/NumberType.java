package auricle.hdf5;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** How a dataset stores its numbers. The byte order is the machine's, which the file records. */
public enum NumberType {
    INT32(Integer.BYTES),
    INT64(Long.BYTES),
    FLOAT32(Float.BYTES),
    FLOAT64(Double.BYTES);

    private final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    public boolean isInteger() {
        return this == INT32 || this == INT64;
    }

    /** Stores a value as number {@code index} of the block. Integers are exact below 2^53. */
    public void set(MemorySegment block, long index, double value) {
        switch (this) {
            case INT32 -> block.setAtIndex(ValueLayout.JAVA_INT, index, (int) value);
            case INT64 -> block.setAtIndex(ValueLayout.JAVA_LONG, index, (long) value);
            case FLOAT32 -> block.setAtIndex(ValueLayout.JAVA_FLOAT, index, (float) value);
            case FLOAT64 -> block.setAtIndex(ValueLayout.JAVA_DOUBLE, index, value);
        }
    }
}
