package auricle.mesh.format.raw;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Field;
import auricle.mesh.Mesh;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a file holds, in its own unit and order. A reader adds nodes, elements and fields in any order, and memory grows
 * with what it adds. Tags and fibres are plain fields here: they are found by name once the file is read.
 */
public final class RawMesh {
    public static final int MAX_POLYGON_CORNERS = 256;
    private static final int MOST_NAMED = 30;

    private final Path file;
    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private final IntStream.Builder starts = IntStream.builder().add(0);
    private final IntStream.Builder corners = IntStream.builder();
    private byte[] shapes = new byte[64];
    private int nodeCount;
    private int elementCount;
    private int cornerCount;
    private int reduced;
    private int[] tags = {};
    private boolean lidsVary;
    private Optional<Path> axisFile = Optional.empty();
    private OptionalDouble mmPerUnit = OptionalDouble.empty();
    private final Map<String, Field> nodeFields = new LinkedHashMap<>();
    private final Map<String, Field> elementFields = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();

    /** Messages name this file. */
    public RawMesh(Path file) {
        this.file = file;
    }

    public int nodeCount() {
        return nodeCount;
    }

    public int elementCount() {
        return elementCount;
    }

    public void addNode(double x, double y, double z) {
        if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
            throw fault(
                    "node " + nodeCount + " (from 0) has a coordinate that is not finite", "Export the mesh again.");
        }
        if (nodeCount++ == Mesh.MAX_NODES) {
            throw fault("is beyond the limit of " + Mesh.MAX_NODES + " nodes", "Use a coarser mesh, and mesh.refine.");
        }
        coordinates.add(x).add(y).add(z);
    }

    public void addElement(ElementType shape, int... nodes) {
        addElement(shape, nodes, 0, nodes.length);
    }

    /** Nodes count from 0. Those beyond the shape's corners belong to an element of higher order, and are dropped. */
    public void addElement(ElementType shape, int[] nodes, int from, int count) {
        int kept = shape == ElementType.POLYGON ? count : shape.corners();
        if (count < shape.corners() || kept > MAX_POLYGON_CORNERS) {
            throw fault(
                    "element " + elementCount + " (from 0) has " + count + " nodes, where its type needs "
                            + shape.corners() + (shape == ElementType.POLYGON ? " to " + MAX_POLYGON_CORNERS : ""),
                    "Export the mesh again, as triangles or tetrahedra.");
        }
        if (elementCount == Mesh.MAX_ELEMENTS || cornerCount > 4 * Mesh.MAX_ELEMENTS - kept) {
            throw tooManyElements();
        }
        if (elementCount == shapes.length) {
            shapes = Arrays.copyOf(shapes, 2 * elementCount);
        }
        for (int k = 0; k < kept; k++) {
            corners.add(nodes[from + k]);
        }
        reduced += count > kept ? 1 : 0;
        cornerCount += kept;
        starts.add(cornerCount);
        shapes[elementCount++] =
                RawCells.code(shape == ElementType.POLYGON && kept == 3 ? ElementType.TRIANGLE : shape);
    }

    /** One for each element added, where the format itself has regions. */
    public void setTags(int[] elementTags) {
        tags = elementTags;
    }

    public void addNodeField(String name, Field field) {
        put(nodeFields, name, field);
    }

    /** With values for each element added, vertices too. */
    public void addElementField(String name, Field field) {
        put(elementFields, name, field);
    }

    /** For a file that states its unit, or a format that has one. */
    public void setUnit(double millimetres) {
        mmPerUnit = OptionalDouble.of(millimetres);
    }

    /** Tells the user what was changed or left out, in a whole sentence. A repeat is dropped. */
    public void note(String sentence) {
        notes.add(sentence);
    }

    /** A fault of the file as a whole. */
    public BadInputException fault(String cause, String fix) {
        return new BadInputException(SourceLocation.of(file), cause, fix);
    }

    BadInputException tooManyElements() {
        return fault(
                "is beyond the limit of " + Mesh.MAX_ELEMENTS + " elements", "Use a coarser mesh, and mesh.refine.");
    }

    public void requireWholeFields() {
        nodeFields.forEach((name, field) -> requireCount(name, field, nodeCount, "nodes"));
        elementFields.forEach((name, field) -> requireCount(name, field, elementCount, "elements"));
        if (tags.length > 0 && tags.length != elementCount) {
            throw fault("has " + tags.length + " tags for " + elementCount + " elements", "Export the mesh again.");
        }
    }

    /** Ends the reading, and checks that the parts fit each other. */
    public RawCells finish() {
        requireWholeFields();
        var cells = new RawCells(
                coordinates.build().toArray(),
                shapes,
                starts.build().toArray(),
                corners.build().toArray());
        for (int element = 0; element < elementCount; element++) {
            for (int k = cells.starts()[element]; k < cells.starts()[element + 1]; k++) {
                if (cells.corners()[k] < 0 || cells.corners()[k] >= nodeCount) {
                    throw fault(
                            "element " + element + " (from 0) names node " + cells.corners()[k]
                                    + ", but the nodes are 0 to " + (nodeCount - 1),
                            "Check that the file is whole, and where its numbering starts.");
                }
            }
        }
        if (lidsVary) {
            TopFaceOrdering.align(cells);
        }
        if (reduced > 0) {
            note("Elements of higher order, reduced to their corners: " + reduced
                    + ". Their other nodes stay, unused.");
        }
        return cells;
    }

    /** Names the fibre file that comes with the mesh. It is read only if the user names no other. */
    public void setAxisFile(Path fibres) {
        axisFile = Optional.of(fibres);
    }

    /** For a format in which the corners of prisms and hexahedra have no one order. */
    public void setLidsVary() {
        lidsVary = true;
    }

    /** Tells which number stands for which of the file's names. */
    public void noteTags(String kind, List<String> names) {
        if (!names.isEmpty()) {
            note("Tags, from the file's " + kind + ": "
                    + String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
                    + (names.size() > MOST_NAMED ? ", and more." : "."));
        }
    }

    public Path file() {
        return file;
    }

    public int[] tags() {
        return tags;
    }

    public Optional<Path> axisFile() {
        return axisFile;
    }

    public OptionalDouble mmPerUnit() {
        return mmPerUnit;
    }

    public Map<String, Field> nodeFields() {
        return nodeFields;
    }

    public Map<String, Field> elementFields() {
        return elementFields;
    }

    public Set<String> notes() {
        return notes;
    }

    private void put(Map<String, Field> fields, String name, Field field) {
        if (fields.put(name, field) != null) {
            note("Of the fields named '" + name + "', the last is kept.");
        }
    }

    private void requireCount(String name, Field field, int count, String things) {
        if (field.width() < 1 || field.values().length != (long) field.width() * count) {
            throw fault(
                    "field '" + name + "' has " + field.values().length + " values, not " + field.width()
                            + " for each of " + count + " " + things,
                    "Export the mesh again.");
        }
    }
}
