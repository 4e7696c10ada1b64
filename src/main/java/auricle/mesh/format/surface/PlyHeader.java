package auricle.mesh.format.surface;

import static auricle.input.Primitive.INT32;

import auricle.input.Names;
import auricle.input.Primitive;
import auricle.mesh.Mesh;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.NumberStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The declarations of a PLY header, and the stream of numbers that follows it. */
record PlyHeader(List<Table> tables, NumberStream numbers) {
    /** What PLY calls an element: the vertices, the faces or anything else. */
    record Table(String name, int rows, List<Property> properties) {
        /** Returns the index of the first list or scalar property with one of these names, or -1. */
        int find(boolean isList, String... names) {
            for (int k = 0; k < properties.size(); k++) {
                Property property = properties.get(k);
                if (property.length().isPresent() == isList
                        && List.of(names).contains(property.name().toLowerCase(Locale.ROOT))) {
                    return k;
                }
            }
            return -1;
        }
    }

    /** @param length for a list, the type of its length */
    record Property(String name, Primitive type, Optional<Primitive> length) {}

    private static final int MAX_DECLARATIONS = 1000;

    static PlyHeader read(ByteCursor in) {
        if (!in.accept("ply")) {
            throw in.fault("does not start with \"ply\"", "Check that this is the right file.");
        }
        List<Table> tables = new ArrayList<>();
        NumberStream numbers = NumberStream.text(in);
        for (int declared = 0; !in.accept("end_header"); ) {
            String word = in.word().toLowerCase(Locale.ROOT);
            if (word.equals("comment") || word.equals("obj_info")) {
                in.line();
            } else if (declared++ == MAX_DECLARATIONS) {
                throw in.fault("the header is beyond the limit of " + MAX_DECLARATIONS + " lines", "Keep fewer.");
            } else if (word.equals("format")) {
                numbers = format(in);
            } else if (word.equals("element")) {
                String name = in.word().toLowerCase(Locale.ROOT);
                int max = name.equals("vertex") ? Mesh.MAX_NODES : Mesh.MAX_ELEMENTS;
                tables.add(new Table(name, NumberStream.text(in).upTo(INT32, max, "the count"), new ArrayList<>()));
            } else if (word.equals("property") && !tables.isEmpty()) {
                Optional<Primitive> length = in.accept("list") ? Optional.of(type(in)) : Optional.empty();
                Primitive type = type(in);
                tables.getLast().properties().add(new Property(in.line(), type, length));
            } else {
                throw in.fault(
                        word.isEmpty() ? "the header has no end" : Names.quote(word) + " is out of place in the header",
                        ByteCursor.COPY_AGAIN);
            }
        }
        in.line();
        return new PlyHeader(tables, numbers);
    }

    private static NumberStream format(ByteCursor in) {
        String format = in.word().toLowerCase(Locale.ROOT);
        NumberStream numbers = switch (format) {
            case "ascii" -> NumberStream.text(in);
            case "binary_little_endian" -> new NumberStream(in, ByteOrder.LITTLE_ENDIAN);
            case "binary_big_endian" -> new NumberStream(in, ByteOrder.BIG_ENDIAN);
            default ->
                throw in.fault(
                        "the format " + Names.quote(format) + " is unknown",
                        Names.list(List.of("ascii", "binary_little_endian", "binary_big_endian")));
        };
        in.line();
        return numbers;
    }

    private static Primitive type(ByteCursor in) {
        String name = in.word().toLowerCase(Locale.ROOT);
        return switch (name) {
            case "char" -> Primitive.INT8;
            case "uchar" -> Primitive.UINT8;
            case "short" -> Primitive.INT16;
            case "ushort" -> Primitive.UINT16;
            case "int" -> Primitive.INT32;
            case "uint" -> Primitive.UINT32;
            case "float" -> Primitive.FLOAT32;
            case "double" -> Primitive.FLOAT64;
            default ->
                Primitive.named(name)
                        .orElseThrow(() -> in.fault(
                                "the type " + Names.quote(name) + " is unknown", "Give one such as int or float."));
        };
    }
}
