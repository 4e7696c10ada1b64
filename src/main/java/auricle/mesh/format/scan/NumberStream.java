package auricle.mesh.format.scan;

import auricle.input.Numbers;
import auricle.input.Primitive;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers one at a time from text or binary, for formats that have both. Messages call each {@code what}.
 *
 * @param order null for text, where a number's type does not matter
 */
public record NumberStream(ByteCursor in, @Nullable ByteOrder order) {
    /** Doubles hold whole numbers exactly up to here. */
    public static final long MAX_EXACT_INTEGER = 1L << 53;

    public static NumberStream text(ByteCursor in) {
        return new NumberStream(in, null);
    }

    public boolean isBinary() {
        return order != null;
    }

    /** Returns the next number, which may be NaN or infinite. */
    public double next(Primitive type, String what) {
        return order == null ? in.number(what) : type.next(in.take(type.bytes()).order(order));
    }

    public double coordinate(Primitive type) {
        double value = next(type, "a coordinate");
        if (!Double.isFinite(value)) {
            throw in.fault("a coordinate is " + value + ", and not finite", "Export the mesh again.");
        }
        return value;
    }

    public long inRange(Primitive type, long min, long max, String what) {
        double value = next(type, what);
        if (value != Math.rint(value) || value < (double) min || value > (double) max) {
            throw in.fault(
                    what + " is " + Numbers.brief(value) + ", not a whole number from " + min + " to " + max,
                    "Check this number and the counts before it, or export the mesh again.");
        }
        return (long) value;
    }

    public int upTo(Primitive type, int max, String what) {
        return (int) inRange(type, 0, max, what);
    }

    public int integer(String what) {
        return (int) inRange(Primitive.INT32, Integer.MIN_VALUE, Integer.MAX_VALUE, what);
    }

    public void skip(Primitive type, long count, String what) {
        for (long k = 0; k < count; k++) {
            next(type, what);
        }
    }
}
