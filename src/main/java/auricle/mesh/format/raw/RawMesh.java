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
 * The contents of a mesh file, in its own unit and order. A reader adds nodes, elements and fields in any order, and
 * memory grows with what it adds. Tags and fibres are plain fields here: they are found by name once the file is read.
 */
public final class RawMesh {
    public static final int MAX_POLYGON_CORNERS = 256;
    private static final int MAX_NAMED = 30;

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
    private boolean topFaceOrderVaries;
    private Optional<Path> fibreFile = Optional.empty();
    private OptionalDouble mmPerUnit = OptionalDouble.empty();
    private final Map<String, Field> nodeFields = new LinkedHashMap<>();
    private final Map<String, Field> elementFields = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();

    /** @param file the file that messages name */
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

    /**
     * Adds an element. Nodes count from 0, and those beyond the shape's corners belong to an element of higher order,
     * and are dropped.
     */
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

    /** Sets a tag for each element added, in a format that has regions of its own. */
    public void setTags(int[] elementTags) {
        tags = elementTags;
    }

    public void addNodeField(String name, Field field) {
        put(nodeFields, name, field);
    }

    /** Adds a field with values for each element added, including single vertices. */
    public void addElementField(String name, Field field) {
        put(elementFields, name, field);
    }

    /** Sets the unit of length that the file states, or that its format prescribes. */
    public void setUnit(double millimetres) {
        mmPerUnit = OptionalDouble.of(millimetres);
    }

    /** Tells the user what was changed or left out, in a whole sentence. A repeat is dropped. */
    public void note(String sentence) {
        notes.add(sentence);
    }

    /** Returns an error about the file as a whole. */
    public BadInputException fault(String cause, String fix) {
        return new BadInputException(SourceLocation.of(file), cause, fix);
    }

    BadInputException tooManyElements() {
        return fault(
                "is beyond the limit of " + Mesh.MAX_ELEMENTS + " elements", "Use a coarser mesh, and mesh.refine.");
    }

    public void requireCompleteFields() {
        nodeFields.forEach((name, field) -> requireCount(name, field, nodeCount, "nodes"));
        elementFields.forEach((name, field) -> requireCount(name, field, elementCount, "elements"));
        if (tags.length > 0 && tags.length != elementCount) {
            throw fault("has " + tags.length + " tags for " + elementCount + " elements", "Export the mesh again.");
        }
    }

    /** Ends the reading, and checks that the parts fit each other. */
    public RawCells finish() {
        requireCompleteFields();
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
        if (topFaceOrderVaries) {
            TopFaceOrdering.align(cells);
        }
        if (reduced > 0) {
            note("Elements of higher order, reduced to their corners: " + reduced
                    + ". Their other nodes stay, unused.");
        }
        return cells;
    }

    /** Names the fibre file that comes with the mesh. It is read only if the user names no other. */
    public void setFibreFile(Path fibres) {
        fibreFile = Optional.of(fibres);
    }

    /** Declares that the format has no fixed corner order for prisms and hexahedra. */
    public void setTopFaceOrderVaries() {
        topFaceOrderVaries = true;
    }

    /** Notes which tag stands for which of the file's region names. */
    public void noteTags(String kind, List<String> names) {
        if (!names.isEmpty()) {
            note("Tags, from the file's " + kind + ": "
                    + String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMED)))
                    + (names.size() > MAX_NAMED ? ", and more." : "."));
        }
    }

    public Path file() {
        return file;
    }

    public int[] tags() {
        return tags;
    }

    public Optional<Path> fibreFile() {
        return fibreFile;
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
