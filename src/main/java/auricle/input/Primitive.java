package auricle.input;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The numeric types in other programs' binary files. */
public enum Primitive {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    Primitive(int bytes) {
        this.bytes = bytes;
    }

    /** Looks a type up by a name such as "UInt16", in any letter case. */
    public static Optional<Primitive> named(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst();
    }

    public int bytes() {
        return bytes;
    }

    /** Reads the buffer's next number, in its byte order. Integers are exact below 2^53. */
    public double next(ByteBuffer buffer) {
        return switch (this) {
            case INT8 -> buffer.get();
            case UINT8 -> Byte.toUnsignedInt(buffer.get());
            case INT16 -> buffer.getShort();
            case UINT16 -> Short.toUnsignedInt(buffer.getShort());
            case INT32 -> buffer.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
            case INT64 -> (double) buffer.getLong();
            case UINT64 -> {
                long bits = buffer.getLong();
                yield (double) bits + (bits < 0 ? 0x1p64 : 0);
            }
            case FLOAT32 -> buffer.getFloat();
            case FLOAT64 -> buffer.getDouble();
        };
    }
}
