package auricle.mesh.format.carp;

import static auricle.input.Primitive.FLOAT32;
import static auricle.input.Primitive.INT32;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import auricle.input.MemoryBudget;
import auricle.mesh.Mesh;
import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.NumberStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads openCARP's binary meshes. Each file opens with 1024 bytes of text: its counts, its byte order and 666. */
public final class CarpBinary {
    /** A file's counts, and the numbers that follow them. */
    public record Body(long[] counts, NumberStream numbers) {
        public long bytes() {
            return numbers.in().remaining();
        }
    }

    private static final int HEADER_BYTES = 1024;

    /** openCARP's codes, of which 2 is an octahedron. */
    private static final Map<Integer, ElementType> CODES = Map.of(
            0,
            ElementType.TETRAHEDRON,
            1,
            ElementType.HEXAHEDRON,
            3,
            ElementType.PYRAMID,
            4,
            ElementType.PRISM,
            5,
            ElementType.QUAD,
            6,
            ElementType.TRIANGLE,
            7,
            ElementType.LINE);

    /** One version of meshtool uses these codes, which have no octahedron. */
    private static final Map<Integer, ElementType> MESHTOOL_CODES = Map.of(
            0,
            ElementType.TETRAHEDRON,
            1,
            ElementType.HEXAHEDRON,
            2,
            ElementType.PYRAMID,
            3,
            ElementType.PRISM,
            4,
            ElementType.QUAD,
            5,
            ElementType.TRIANGLE,
            6,
            ElementType.LINE);

    private CarpBinary() {}

    /**
     * Opens a file for the reader. The header has {@code counts} counts before its byte order, though some programs
     * write only the first.
     */
    public static <T> T over(Path file, int counts, Function<Body, T> reader) {
        return MemoryBudget.spend(
                file, budget -> ByteCursor.overBytes(file, budget, in -> reader.apply(body(in, counts))));
    }

    private static Body body(ByteCursor in, int counts) {
        String header = ISO_8859_1.decode(in.take(HEADER_BYTES)).toString();
        String[] words = header.replaceFirst("(?s)\\x00.*", "").strip().split("\\s+", -1);
        long[] fields = Arrays.stream(words)
                .takeWhile(word -> word.matches("\\d{1,18}"))
                .mapToLong(Long::parseLong)
                .toArray();
        long order = fields.length > counts ? fields[counts] : 0;
        if (fields.length == 0 || order > 1) {
            throw in.fault("the header is not that of a binary CARP file", "Check that this is the right file.");
        }
        return new Body(
                Arrays.copyOf(fields, Math.min(counts, fields.length)),
                new NumberStream(in, order == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN));
    }

    static void points(Path file, RawMesh mesh) {
        over(file, 1, body -> {
            NumberStream numbers = body.numbers();
            long count = body.counts()[0];
            if (count < 1 || count > Mesh.MAX_NODES || body.bytes() != 3 * Float.BYTES * count) {
                throw numbers.in()
                        .fault(
                                "announces " + count + " nodes, but has " + body.bytes()
                                        + " bytes, where each takes 12",
                                ByteCursor.COPY_AGAIN);
            }
            for (int node = 0; node < count; node++) {
                mesh.addNode(numbers.coordinate(FLOAT32), numbers.coordinate(FLOAT32), numbers.coordinate(FLOAT32));
            }
            return mesh;
        });
    }

    static void elements(Path file, RawMesh mesh) {
        over(file, 1, body -> {
            NumberStream numbers = body.numbers();
            long count = body.counts()[0];
            Map<Integer, ElementType> codes = !fits(body, CODES) && fits(body, MESHTOOL_CODES) ? MESHTOOL_CODES : CODES;
            IntStream.Builder tags = IntStream.builder();
            int[] nodes = new int[ElementType.HEXAHEDRON.corners()];
            for (long element = 0; element < count; element++) {
                int code = numbers.integer("an element type");
                ElementType shape = codes.get(code);
                if (shape == null) {
                    throw numbers.in()
                            .fault(
                                    "element " + element + " has type " + code + ", which is not supported",
                                    ByteCursor.COPY_AGAIN);
                }
                for (int k = 0; k < shape.corners(); k++) {
                    nodes[k] = numbers.upTo(INT32, mesh.nodeCount() - 1, "an element's node");
                }
                mesh.addElement(shape, nodes, 0, shape.corners());
                tags.add(numbers.integer("a tag"));
            }
            if (body.bytes() > 0) {
                throw numbers.in()
                        .fault(
                                "more follows the " + count + " elements that the file announces",
                                ByteCursor.COPY_AGAIN);
            }
            mesh.setTags(tags.build().toArray());
            return mesh;
        });
    }

    /** Returns whether, by these codes, the elements end exactly where the file does. */
    private static boolean fits(Body body, Map<Integer, ElementType> codes) {
        ByteCursor in = body.numbers().in();
        long left = body.counts()[0];
        for (; left > 0 && in.remaining() >= Integer.BYTES; left--) {
            ElementType shape = codes.get(body.numbers().integer("an element type"));
            if (shape == null || in.remaining() < Integer.BYTES * (shape.corners() + 1L)) {
                break;
            }
            in.seek(in.position() + Integer.BYTES * (shape.corners() + 1L));
        }
        boolean fits = left == 0 && in.remaining() == 0;
        in.seek(HEADER_BYTES);
        return fits;
    }
}
