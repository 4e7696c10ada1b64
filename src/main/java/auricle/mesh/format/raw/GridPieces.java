package auricle.mesh.format.raw;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.mesh.Field;
import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Fills a mesh from whole arrays of points, cells and fields, in one piece or several. A cell may give any number of
 * elements, which inherit its values. Pieces repeat the points that they share, and are merged there.
 */
public final class GridPieces {
    private record Chunk(int first, float[] values) {}

    private record ChunkedField(int width, List<Chunk> chunks) {}

    private final RawMesh raw;
    private final MemoryBudget budget;
    private final Map<String, ChunkedField> nodeFields = new LinkedHashMap<>();
    private final Map<String, ChunkedField> cellFields = new LinkedHashMap<>();
    private final IntStream.Builder parents = IntStream.builder();
    private final Map<Vector3, Integer> earlierPoints = new HashMap<>();
    private double[] points = {};
    private int width = 1;
    private int[] nodes = {};
    private int firstNode;
    private int firstCell;
    private int cells;
    private int merged;
    private boolean oneElementPerCell = true;

    public GridPieces(RawMesh raw, MemoryBudget budget) {
        this.raw = raw;
        this.budget = budget;
    }

    /** Begins a piece, whose points have one to three coordinates. */
    public void begin(double[] coordinates, int dimensions) {
        for (int k = 0; k < nodes.length; k++) {
            earlierPoints.putIfAbsent(point(k), nodes[k]);
        }
        points = coordinates;
        width = dimensions;
        firstNode = raw.nodeCount();
        firstCell = cells;
        nodes = new int[points.length / width];
        for (int k = 0; k < nodes.length; k++) {
            Vector3 point = point(k);
            nodes[k] = earlierPoints.isEmpty() ? firstNode + k : earlierPoints.getOrDefault(point, firstNode + k);
            merged += nodes[k] < firstNode ? 1 : 0;
            raw.addNode(point.x(), point.y(), point.z());
        }
    }

    /** Begins a piece from an array for each axis. */
    public void begin(List<double[]> axes) {
        if (axes.isEmpty()
                || axes.size() > 3
                || axes.stream().anyMatch(axis -> axis.length != axes.getFirst().length)) {
            throw raw.fault("its arrays of x, y and z do not fit each other", "Export the mesh again.");
        }
        double[] coordinates = budget.take((long) axes.size() * axes.getFirst().length, "the coordinates");
        Arrays.setAll(coordinates, k -> axes.get(k % axes.size())[k / axes.size()]);
        begin(coordinates, axes.size());
    }

    /** Returns the number of points in the current piece. */
    public int pointCount() {
        return nodes.length;
    }

    /** Returns the number of cells added to the current piece so far. */
    public int cellCount() {
        return cells - firstCell;
    }

    /** Converts a range of the piece's point numbers, which count from {@code base}, to mesh nodes. */
    public int[] nodes(double[] list, int from, int count, long base) {
        int[] found = new int[count];
        for (int k = 0; k < count; k++) {
            double point = list[from + k] - (double) base;
            if (point != (int) point || point < 0 || point >= nodes.length) {
                throw raw.fault(
                        "cell " + cells + " (from 0) names point " + Numbers.brief(list[from + k])
                                + ", but the points are " + base + " to " + (base + nodes.length - 1),
                        "Check that the file is whole, and where its numbering starts.");
            }
            found[k] = nodes[(int) point];
        }
        return found;
    }

    public void add(ElementType shape, int[] corners) {
        element(shape, corners);
        cells++;
    }

    /** Adds a polyline or a triangle strip. The degenerate triangles by which a strip turns are dropped. */
    public void addChain(ElementType link, int[] chain) {
        if (chain.length <= link.corners()) {
            add(link, chain);
            return;
        }
        for (int k = 0; k + link.corners() <= chain.length; k++) {
            int a = chain[k];
            int b = chain[k + 1];
            if (link == ElementType.LINE) {
                element(link, a, b);
            } else if (a != b && a != chain[k + 2] && b != chain[k + 2]) {
                element(link, k % 2 == 0 ? a : b, k % 2 == 0 ? b : a, chain[k + 2]);
            }
        }
        skip();
    }

    /** Counts a cell that gives no element. */
    public void skip() {
        oneElementPerCell = false;
        cells++;
    }

    /** Adds values for every point or every cell of the piece. The cells must have been added. */
    public void field(boolean onNodes, String name, int components, double[] values) {
        int count = onNodes ? pointCount() : cellCount();
        if (components < 1 || values.length != (long) components * count) {
            throw raw.fault(
                    "field " + Names.quote(name) + " has " + values.length + " values, not " + components
                            + " for each of " + Numbers.counted(count, onNodes ? "point" : "cell"),
                    "Export the mesh again.");
        }
        float[] floats = new float[values.length];
        for (int k = 0; k < floats.length; k++) {
            floats[k] = (float) values[k];
        }
        int first = onNodes ? firstNode : firstCell;
        if (count > 0) {
            chunksOf(onNodes ? nodeFields : cellFields, name, components, first).add(new Chunk(first, floats));
        }
    }

    /** Notes that an array was not kept. The reason continues "The array ...". */
    public void leaveOut(String name, String reason) {
        raw.note("The array " + Names.quote(name) + " " + reason + ", and was left out.");
    }

    public RawMesh finish() {
        nodeFields.forEach((name, parts) -> raw.addNodeField(name, concatenated(name, parts, raw.nodeCount())));
        int[] cellOfElement = parents.build().toArray();
        cellFields.forEach((name, parts) -> {
            Field field = concatenated(name, parts, cells);
            budget.require((long) field.width() * cellOfElement.length, "field " + Names.quote(name));
            raw.addElementField(name, oneElementPerCell ? field : field.pick(cellOfElement));
        });
        if (merged > 0) {
            raw.note("The file's pieces were joined where points coincide. Repeated points, now unused: " + merged
                    + ".");
        }
        return raw;
    }

    private List<Chunk> chunksOf(Map<String, ChunkedField> fields, String name, int components, int first) {
        ChunkedField parts = fields.get(name);
        if (parts != null && parts.chunks().getLast().first() == first) {
            raw.note("Of the fields named " + Names.quote(name) + ", the last is kept.");
            parts.chunks().removeLast();
        }
        if (parts == null || parts.chunks().isEmpty()) {
            parts = new ChunkedField(components, new ArrayList<>());
            fields.put(name, parts);
        }
        if (parts.width() != components) {
            throw raw.fault(
                    "field " + Names.quote(name) + " has " + parts.width() + " components in one piece and "
                            + components + " in another",
                    "Export the mesh again, as one piece.");
        }
        return parts.chunks();
    }

    private Field concatenated(String name, ChunkedField parts, int count) {
        long length = (long) parts.width() * count;
        float[] values = parts.chunks().getFirst().values();
        if (values.length < length) {
            budget.require(length, "field " + Names.quote(name));
            values = new float[(int) length];
            Arrays.fill(values, Float.NaN);
            for (Chunk part : parts.chunks()) {
                System.arraycopy(part.values(), 0, values, parts.width() * part.first(), part.values().length);
                length -= part.values().length;
            }
            if (length > 0) {
                raw.note("The field " + Names.quote(name) + " is NaN in the pieces that lack it.");
            }
        }
        return new Field(parts.width(), values);
    }

    private void element(ElementType shape, int... corners) {
        raw.addElement(shape, corners);
        parents.add(cells);
    }

    /** Adding zero makes -0 equal to 0. */
    private Vector3 point(int k) {
        return new Vector3(
                points[width * k] + 0.0,
                width > 1 ? points[width * k + 1] + 0.0 : 0,
                width > 2 ? points[width * k + 2] + 0.0 : 0);
    }
}
