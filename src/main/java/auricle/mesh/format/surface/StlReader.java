package auricle.mesh.format.surface;

import static auricle.input.Primitive.FLOAT32;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.mesh.LongIntMap;
import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.NumberStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads STL, in text or binary. Corners with identical coordinates are welded into one node, in order of appearance.
 */
public final class StlReader {
    private static final int TITLE_BYTES = 80;
    private static final int HEADER_BYTES = TITLE_BYTES + Integer.BYTES;
    private static final int FACET_BYTES = 50;

    private final RawMesh mesh;

    // A point's key is exact and is built in steps: x and y get IDs, that pair gets an ID, and then the pair and z.
    private final LongIntMap values = new LongIntMap();
    private final LongIntMap pairs = new LongIntMap();
    private final LongIntMap points = new LongIntMap();

    private StlReader(Path file) {
        mesh = new RawMesh(file);
    }

    public static RawMesh read(Path file) {
        StlReader stl = new StlReader(file);
        return MemoryBudget.spend(
                file,
                budget -> ByteCursor.overBytes(file, budget, StlReader::isText)
                        ? ByteCursor.overText(file, budget, stl::text)
                        : ByteCursor.overBytes(file, budget, stl::binary));
    }

    /** Binary STL may start with "solid" too, but its count has a zero byte. UTF-16 text has zeros from the start. */
    private static boolean isText(ByteCursor in) {
        String head = ISO_8859_1
                .decode(in.take(Math.min(in.remaining(), HEADER_BYTES)))
                .toString();
        return head.matches("(?is)[\\s\\x00\\x80-\\xff]*s\\x00+o\\x00+l.*")
                || head.matches("(?i)[\\s\\x80-\\xff]*solid[^\\x00-\\x08]*");
    }

    private RawMesh binary(ByteCursor in) {
        if (in.remaining() < HEADER_BYTES) {
            throw mesh.fault("does not start with \"solid\", and is too short for binary STL", ByteCursor.COPY_AGAIN);
        }
        in.seek(TITLE_BYTES);
        long count = Integer.toUnsignedLong(
                in.take(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).getInt());
        if (in.remaining() / FACET_BYTES != count) {
            throw mesh.fault(
                    "announces " + count + " triangles, as binary STL, but has room for "
                            + in.remaining() / FACET_BYTES,
                    ByteCursor.COPY_AGAIN);
        }
        var numbers = new NumberStream(in, ByteOrder.LITTLE_ENDIAN);
        for (long k = 0; k < count; k++) {
            in.take(3 * Float.BYTES);
            mesh.addElement(ElementType.TRIANGLE, node(numbers), node(numbers), node(numbers));
            in.take(Short.BYTES);
        }
        return mesh;
    }

    private RawMesh text(ByteCursor in) {
        var numbers = NumberStream.text(in);
        List<String> solids = new ArrayList<>();
        IntStream.Builder tags = IntStream.builder();
        do {
            expect(in, "solid");
            solids.add((solids.size() + 1) + " " + Names.quote(in.line()));
            while (!in.accept("endsolid")) {
                facet(numbers);
                tags.add(solids.size());
            }
            in.line();
        } while (!in.atEnd());
        if (solids.size() > 1) {
            mesh.setTags(tags.build().toArray());
            mesh.noteTags("solids", solids);
        }
        return mesh;
    }

    private void facet(NumberStream numbers) {
        ByteCursor in = numbers.in();
        expect(in, "facet");
        // The normal is not needed, and that of a degenerate triangle is spelt in many ways.
        for (int k = in.accept("normal") ? 3 : 0; k > 0; k--) {
            in.word();
        }
        expect(in, "outer");
        expect(in, "loop");
        int[] corners = new int[3];
        for (int k = 0; k < corners.length; k++) {
            expect(in, "vertex");
            corners[k] = node(numbers);
        }
        expect(in, "endloop");
        expect(in, "endfacet");
        mesh.addElement(ElementType.TRIANGLE, corners);
    }

    private static void expect(ByteCursor in, String wanted) {
        String word = in.word();
        if (!word.equalsIgnoreCase(wanted)) {
            throw in.fault(
                    word.isEmpty()
                            ? "the file ends before endsolid"
                            : "expected " + wanted + ", found " + Names.quote(word),
                    ByteCursor.COPY_AGAIN);
        }
    }

    private int node(NumberStream numbers) {
        double x = numbers.coordinate(FLOAT32);
        double y = numbers.coordinate(FLOAT32);
        double z = numbers.coordinate(FLOAT32);
        long pair = number(pairs, number(x) << 32 | number(y));
        int node = number(points, pair << 32 | number(z));
        if (node == mesh.nodeCount()) {
            mesh.addNode(x, y, z);
        }
        return node;
    }

    /** Adding zero makes -0.0 equal to 0.0. A float's low bits are all zero, so the halves are folded for the hash. */
    private long number(double coordinate) {
        long bits = Double.doubleToLongBits(coordinate + 0.0);
        return number(values, bits ^ (bits >>> 32));
    }

    private static int number(LongIntMap numbers, long key) {
        int number = numbers.get(key);
        if (number == LongIntMap.ABSENT) {
            number = numbers.size();
            numbers.put(key, number);
        }
        return number;
    }
}
