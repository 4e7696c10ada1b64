package auricle.mesh.format.surface;

import static auricle.input.Primitive.FLOAT64;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.DecimalParser;
import auricle.mesh.format.scan.NumberStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the polygons and lines of Wavefront OBJ. Groups or, failing them, materials become tags. */
public final class ObjReader {
    /** These statements affect only rendering, and are skipped. */
    private static final Set<String> APPEARANCE =
            Set.of("vn", "vt", "vp", "s", "mg", "mtllib", "maplib", "usemap", "lod", "bevel", "c_interp", "d_interp");

    private final ByteCursor in;
    private final RawMesh mesh;
    private final Labels groups = new Labels();
    private final Labels materials = new Labels();

    /** Tracks the highest node that an element names, and where. It is checked last, since vertices may come later. */
    private int highest = -1;

    private long highestAt;

    private ObjReader(Path file, ByteCursor in) {
        this.in = in;
        mesh = new RawMesh(file);
    }

    public static RawMesh read(Path file) {
        return MemoryBudget.spend(
                file, budget -> ByteCursor.overText(file, budget, in -> new ObjReader(file, in).read()));
    }

    private RawMesh read() {
        for (String word = in.word(); !word.isEmpty(); word = in.word()) {
            statement(word.toLowerCase(Locale.ROOT));
        }
        if (highest >= mesh.nodeCount()) {
            in.seek(highestAt);
            throw in.fault(
                    "there is no vertex " + (highest + 1) + ": the file has " + mesh.nodeCount(),
                    ByteCursor.COPY_AGAIN);
        }
        if (groups.numbers.size() > 1) {
            groups.tag(mesh, "groups");
        } else if (materials.numbers.size() > 1) {
            materials.tag(mesh, "materials");
        }
        return mesh;
    }

    private void statement(String keyword) {
        switch (keyword) {
            case "v" -> {
                mesh.addNode(coordinate(), coordinate(), coordinate());
                in.line(); // A weight or a colour may follow.
            }
            case "f" -> {
                int[] nodes = nodes(3, RawMesh.MAX_POLYGON_CORNERS);
                add(ElementType.POLYGON, nodes, 0, nodes.length);
            }
            case "l" -> {
                int[] nodes = nodes(2, Integer.MAX_VALUE);
                IntStream.range(0, nodes.length - 1).forEach(k -> add(ElementType.LINE, nodes, k, 2));
            }
            case "p" -> {
                int[] nodes = nodes(1, Integer.MAX_VALUE);
                IntStream.range(0, nodes.length).forEach(k -> add(ElementType.VERTEX, nodes, k, 1));
            }
            case "g", "o" -> groups.current = in.line();
            case "usemtl" -> materials.current = in.line();
            default -> {
                if (!keyword.startsWith("#") && !APPEARANCE.contains(keyword)) {
                    throw in.fault(
                            Names.quote(keyword) + " is no statement of a polygon mesh",
                            "Export polygons, with a line that starts with v for each vertex and f for each face.");
                }
                in.line();
            }
        }
    }

    private double coordinate() {
        if (!hasMore()) {
            throw in.fault("a vertex lacks a coordinate", "Give x, y and z on its line.");
        }
        return NumberStream.text(in).coordinate(FLOAT64);
    }

    private int[] nodes(int min, int max) {
        IntStream.Builder list = IntStream.builder();
        while (hasMore()) {
            list.add(node(in.word()));
        }
        int[] nodes = list.build().toArray();
        if (nodes.length < min || nodes.length > max) {
            throw in.fault(
                    "an element has " + nodes.length + " vertices",
                    "Give a line at least 2, and a face 3 to " + RawMesh.MAX_POLYGON_CORNERS + ".");
        }
        in.line();
        return nodes;
    }

    /** Parses v, v/vt, v//vn or v/vt/vn. A negative number counts back from the latest vertex. */
    private int node(String word) {
        double number =
                DecimalParser.parse(word.toCharArray(), 0, word.contains("/") ? word.indexOf('/') : word.length());
        double node = number < 0 ? mesh.nodeCount() + number : number - 1;
        if (node != (int) node || node < 0 || node == Integer.MAX_VALUE) {
            throw in.fault(Names.quote(word) + " names no vertex", "Number the vertices from 1.");
        }
        if (node > highest) {
            highest = (int) node;
            highestAt = in.position();
        }
        return (int) node;
    }

    /** Returns whether the statement goes on. A backslash joins the next line to it. */
    private boolean hasMore() {
        while (in.peekInLine() == '\\') {
            in.line();
        }
        return in.peekInLine() >= 0 && in.peekInLine() != '#';
    }

    private void add(ElementType shape, int[] nodes, int from, int count) {
        mesh.addElement(shape, nodes, from, count);
        groups.add();
        materials.add();
    }

    /** Numbers group or material names from 1, in the order in which elements first use them. */
    private static final class Labels {
        private final Map<String, Integer> numbers = new LinkedHashMap<>();
        private final IntStream.Builder tags = IntStream.builder();
        private String current = "default";

        void add() {
            tags.add(numbers.computeIfAbsent(current, _ -> numbers.size() + 1));
        }

        void tag(RawMesh mesh, String kind) {
            mesh.setTags(tags.build().toArray());
            mesh.noteTags(
                    kind,
                    numbers.entrySet().stream()
                            .map(label -> label.getValue() + " " + Names.quote(label.getKey()))
                            .toList());
        }
    }
}
