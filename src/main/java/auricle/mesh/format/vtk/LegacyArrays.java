package auricle.mesh.format.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.Primitive;
import auricle.mesh.format.scan.ByteCursor;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;

/** Reads the counts, names and arrays of a legacy VTK file, whose binary numbers are big-endian. */
final class LegacyArrays {
    private final ByteCursor in;
    private final MemoryBudget budget;
    private final boolean binary;

    LegacyArrays(ByteCursor in, MemoryBudget budget, boolean binary) {
        this.in = in;
        this.budget = budget;
        this.binary = binary;
    }

    int count(String of) {
        String word = in.word();
        if (!word.matches("\\d{1,10}") || Long.parseLong(word) > Integer.MAX_VALUE) {
            throw in.fault(
                    "expected a count for " + of + ", up to the limit of " + Integer.MAX_VALUE + ", found "
                            + (word.isEmpty() ? "the end of the file" : Names.quote(word)),
                    "Check the count, and that the file is whole.");
        }
        return Integer.parseInt(word);
    }

    /** Reads a name, in which blanks and other bytes are percent-encoded. */
    String name() {
        String word = in.word();
        try {
            return URLDecoder.decode(word.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException _) {
            return word;
        }
    }

    /** Colours are bytes in a binary file, and run from 0 to 1 in text. */
    double[] colours(int tuples, int width, String what) {
        double[] values = numbers("unsigned_char", tuples, width, what);
        for (int k = 0; binary && k < values.length; k++) {
            values[k] /= 255;
        }
        return values;
    }

    /** Reads the array after the current line, and skips its metadata. The result is empty for an array of strings. */
    Optional<double[]> any(String type, int tuples, int width, String what) {
        String plain = type.toLowerCase(Locale.ROOT);
        if (!plain.endsWith("string") && !plain.equals("variant")) {
            return Optional.of(numbers(type, tuples, width, what));
        }
        in.line();
        for (long k = 0; k < (long) tuples * width; k++) {
            if (in.remaining() == 0) {
                throw in.fault(what + " ends after " + k + " of its strings", ByteCursor.COPY_AGAIN);
            }
            if (binary && !plain.equals("variant")) {
                in.take(stringLength());
            } else {
                in.line();
            }
        }
        skipMetadata(width);
        return Optional.empty();
    }

    double[] numbers(String type, int tuples, int width, String what) {
        long count = (long) tuples * width;
        boolean isBits = type.equalsIgnoreCase("bit");
        Primitive primitive = isBits ? Primitive.UINT8 : primitive(type, what);
        double[] values;
        if (binary) {
            in.line();
            values = isBits ? bits(count, what) : in.numbers(primitive, ByteOrder.BIG_ENDIAN, count, what);
        } else {
            values = in.numbers(count, what);
        }
        skipMetadata(width);
        return values;
    }

    private double[] bits(long count, String what) {
        ByteBuffer packed = in.take(Math.ceilDiv(count, Byte.SIZE));
        double[] values = budget.take(count, what);
        for (int k = 0; k < count; k++) {
            values[k] = (packed.get(k / Byte.SIZE) >> (7 - k % Byte.SIZE)) & 1;
        }
        return values;
    }

    /** The top two bits say whether the length takes 8, 4, 2 or 1 bytes. */
    private long stringLength() {
        int first = Byte.toUnsignedInt(in.take(1).get());
        long length = first & 0x3F;
        for (ByteBuffer rest = in.take((8 >> (first >> 6)) - 1); rest.hasRemaining(); ) {
            length = (length << Byte.SIZE) | Byte.toUnsignedInt(rest.get());
        }
        return length;
    }

    /** Skips a METADATA block. An empty line ends it, but an unnamed component is an empty line too. */
    private void skipMetadata(int width) {
        if (!in.accept("METADATA")) {
            return;
        }
        if (in.accept("COMPONENT_NAMES")) {
            for (int k = 0; k <= width && in.remaining() > 0; k++) {
                in.line();
            }
        }
        int keys = in.accept("INFORMATION") ? count("INFORMATION") : 0;
        for (int key = 0; key < keys; key++) {
            if (!in.skipPast("LOCATION") || !in.skipPast("DATA")) {
                throw in.fault("METADATA ends after " + key + " of its " + keys + " keys", ByteCursor.COPY_AGAIN);
            }
            in.line();
        }
        for (boolean more = keys > 0; more; ) {
            more = !in.line().isEmpty();
        }
    }

    private Primitive primitive(String type, String what) {
        String plain = type.toLowerCase(Locale.ROOT);
        return switch (plain) {
            case "char", "signed_char" -> Primitive.INT8;
            case "unsigned_char" -> Primitive.UINT8;
            case "short" -> Primitive.INT16;
            case "unsigned_short" -> Primitive.UINT16;
            case "int", "vtkidtype" -> Primitive.INT32;
            case "unsigned_int" -> Primitive.UINT32;
            case "long", "long_long" -> Primitive.INT64;
            case "unsigned_long", "unsigned_long_long" -> Primitive.UINT64;
            case "float" -> Primitive.FLOAT32;
            case "double" -> Primitive.FLOAT64;
            default ->
                Primitive.named(plain.replaceFirst("^vtktype", ""))
                        .orElseThrow(() -> in.fault(
                                what + " has the unknown number type " + Names.quote(type),
                                "Give one of VTK's types, such as int, float or double."));
        };
    }
}
