package auricle.mesh.format.gmsh;

import static auricle.input.Primitive.FLOAT64;
import static auricle.input.Primitive.INT32;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.Primitive;
import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.format.raw.IdMap;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.NumberStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads Gmsh's MSH 2.2 and 4.1, in text or binary. Physical groups become tags. */
public final class GmshReader {
    private static final int MAX_TAGS = 1000;

    private final ByteCursor in;
    private final RawMesh mesh;
    private final NumberStream text;
    private final NumberStream numbers;
    private final boolean hasBlocks;

    /** The type of counts, and of the numbers of nodes and elements. */
    private final Primitive size;

    private final IdMap nodes = new IdMap();
    private final IdMap elements = new IdMap();
    private final GmshGroups groups;
    private final GmshViews nodeViews;
    private final GmshViews elementViews;
    private final IntStream.Builder tags = IntStream.builder();
    private final IntStream.Builder entities = IntStream.builder();
    private final int[] corners = new int[GmshType.MAX_ELEMENT_NODES];

    private GmshReader(Path file, ByteCursor in, MemoryBudget budget) {
        this.in = in;
        mesh = new RawMesh(file);
        text = NumberStream.text(in);
        groups = new GmshGroups(mesh);
        nodeViews = new GmshViews(mesh, nodes, "node", budget);
        elementViews = new GmshViews(mesh, elements, "element", budget);
        while (in.accept("$Comments")) {
            in.skipPast("$EndComments");
        }
        if (!in.accept("$MeshFormat")) {
            throw in.fault("does not start with $MeshFormat", "Save it from Gmsh in version 4.1 or 2.2.");
        }
        String version = in.word();
        hasBlocks = version.equals("4.1");
        if (!hasBlocks && !version.matches("2(\\.[012])?")) {
            throw in.fault("version " + Names.quote(version) + " is not supported", "Save it as version 4.1 or 2.2.");
        }
        boolean isBinary = text.upTo(INT32, 1, "the file type") == 1;
        int bytes = text.integer("the data size");
        size = hasBlocks && bytes == Long.BYTES ? Primitive.UINT64 : Primitive.UINT32;
        numbers = isBinary ? new NumberStream(in, byteOrder(in)) : text;
        end("MeshFormat");
    }

    public static RawMesh read(Path file) {
        return MemoryBudget.spend(
                file, budget -> ByteCursor.overText(file, budget, in -> new GmshReader(file, in, budget).sections()));
    }

    private static ByteOrder byteOrder(ByteCursor in) {
        in.line();
        return switch (in.take(Integer.BYTES).getInt()) {
            case 1 -> ByteOrder.BIG_ENDIAN;
            case 1 << 24 -> ByteOrder.LITTLE_ENDIAN;
            default -> throw in.fault("the mark of the byte order is damaged", ByteCursor.COPY_AGAIN);
        };
    }

    private RawMesh sections() {
        for (String word = in.word(); !word.isEmpty(); word = in.word()) {
            if (!word.startsWith("$")) {
                throw in.fault("expected a section such as $Nodes, found " + Names.quote(word), "Remove it.");
            }
            in.line();
            section(word.substring(1));
        }
        mesh.setTags(tags.build().toArray());
        nodes.noteGaps(mesh);
        nodeViews.fields().forEach(mesh::addNodeField);
        int[] entity = entities.build().toArray();
        if (Arrays.stream(entity).anyMatch(number -> number != entity[0])) {
            mesh.addElementField(
                    "entity", Field.of(Arrays.stream(entity).asDoubleStream().toArray()));
        }
        elementViews.fields().forEach(mesh::addElementField);
        return mesh;
    }

    private void section(String name) {
        switch (name) {
            case "PhysicalNames" -> groups.readNames(text);
            case "Entities" -> groups.readEntities(numbers, size, false);
            case "PartitionedEntities" -> groups.readEntities(numbers, size, true);
            case "Nodes" -> {
                if (hasBlocks) {
                    blocks(Mesh.MAX_NODES, "nodes", this::nodeBlock);
                } else {
                    nodeList();
                }
            }
            case "Elements" -> {
                if (hasBlocks) {
                    blocks(Mesh.MAX_ELEMENTS, "elements", this::elementBlock);
                } else {
                    elementList();
                }
            }
            case "NodeData" -> nodeViews.read(numbers, mesh.nodeCount());
            case "ElementData" -> elementViews.read(numbers, mesh.elementCount());
            default -> {
                if (!in.skipPast("$End" + name)) {
                    throw in.fault("the section " + Names.quote("$" + name) + " has no end", ByteCursor.COPY_AGAIN);
                }
                mesh.note("The section " + Names.quote("$" + name) + " is not used.");
                return;
            }
        }
        end(name);
    }

    private void end(String name) {
        String word = in.word();
        if (!word.equalsIgnoreCase("$End" + name)) {
            throw in.fault(
                    "expected $End" + name + ", found " + (word.isEmpty() ? "the end of the file" : Names.quote(word)),
                    "Check the section's counts, and that the file is whole.");
        }
    }

    private void nodeList() {
        for (int left = readCount(Mesh.MAX_NODES, "nodes"); left > 0; left--) {
            numberNode();
            addNode();
        }
    }

    /** In binary, elements of one type may share a header. */
    private void elementList() {
        for (int left = readCount(Mesh.MAX_ELEMENTS, "elements"); left > 0; ) {
            long number = numbers.isBinary() ? 0 : number("an element's number");
            GmshType type = GmshType.read(numbers);
            int blockSize = numbers.isBinary() ? numbers.upTo(INT32, left, "the size of a block") : 1;
            int tagCount = numbers.upTo(INT32, MAX_TAGS, "an element's number of tags");
            for (int k = 0; k < blockSize; k++, left--) {
                elements.add(numbers.isBinary() ? number("an element's number") : number);
                int group = tagCount > 0 ? numbers.integer("a physical group") : 0;
                int entity = tagCount > 1 ? numbers.integer("an entity's number") : 0;
                numbers.skip(INT32, tagCount - 2, "an element's tag");
                addElement(type, group, entity);
            }
        }
    }

    private int readCount(int max, String things) {
        int count = text.upTo(INT32, max, "the number of " + things);
        in.line();
        return count;
    }

    /** Reads what follows a block's entity, and returns how many nodes or elements it had. */
    private interface Block {
        int read(int dimension, int entity, int max);
    }

    private void blocks(int max, String things, Block block) {
        int blocks = numbers.upTo(size, Integer.MAX_VALUE, "the number of blocks");
        int total = numbers.upTo(size, max, "the number of " + things);
        numbers.skip(size, 2, "the range of numbers");
        int left = total;
        for (int k = 0; k < blocks; k++) {
            left -= block.read(numbers.upTo(INT32, 3, "a block's dimension"), numbers.integer("its entity"), left);
        }
        if (left > 0) {
            throw in.fault(
                    "the blocks hold " + (total - left) + " of the " + total + " " + things + " that are announced",
                    "Correct the count, or export the mesh again.");
        }
    }

    private int nodeBlock(int dimension, int unusedEntity, int max) {
        int parameters = dimension * numbers.upTo(INT32, 1, "the mark of parametric nodes");
        int count = numbers.upTo(size, max, "the size of a block");
        for (int k = 0; k < count; k++) {
            numberNode();
        }
        for (int k = 0; k < count; k++) {
            addNode();
            numbers.skip(FLOAT64, parameters, "a node's parameter");
        }
        return count;
    }

    private int elementBlock(int dimension, int entity, int max) {
        GmshType type = GmshType.read(numbers);
        int count = numbers.upTo(size, max, "the size of a block");
        int group = groups.of(dimension, entity);
        for (int k = 0; k < count; k++) {
            elements.add(number("an element's number"));
            addElement(type, group, entity);
        }
        return count;
    }

    private void numberNode() {
        long number = number("a node's number");
        if (!nodes.add(number)) {
            throw in.fault("two nodes have the number " + number, "Give each node its own.");
        }
    }

    private void addNode() {
        mesh.addNode(numbers.coordinate(FLOAT64), numbers.coordinate(FLOAT64), numbers.coordinate(FLOAT64));
    }

    private void addElement(GmshType type, int group, int entity) {
        for (int k = 0; k < type.nodes(); k++) {
            long number = number("an element's node");
            corners[k] = nodes.indexOf(number);
            if (corners[k] < 0) {
                throw in.fault("there is no node " + number, "Check that $Nodes comes first, and lists it.");
            }
        }
        mesh.addElement(type.shape(), corners, 0, type.nodes());
        tags.add(group);
        entities.add(entity);
    }

    private long number(String what) {
        return numbers.inRange(size, 0, NumberStream.MAX_EXACT_INTEGER, what);
    }
}
