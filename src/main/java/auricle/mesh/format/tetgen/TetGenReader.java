package auricle.mesh.format.tetgen;

import auricle.input.BadInputException;
import auricle.input.Primitive;
import auricle.input.SourceLocation;
import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.format.raw.BaseName;
import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.raw.FileNames;
import auricle.mesh.format.raw.IdMap;
import auricle.mesh.format.raw.RawMesh;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads the meshes of TetGen, Triangle and Chaste. The elements' first attribute is their tag, if it is an integer. */
public final class TetGenReader {
    /** Chaste keeps a surface in space as faces, and a tree as edges. */
    private static final List<String> ELEMENTS = List.of("ele", "face", "edge");

    private static final int MAX_ATTRIBUTES = 50;
    private static final int MAX_ELEMENT_NODES = 10;

    private final RawMesh mesh;
    private final IdMap ids = new IdMap();
    private int dimension;

    private TetGenReader(Path elements) {
        mesh = new RawMesh(elements);
    }

    /** Naming the .face or .edge file of a volume gives its boundary. */
    public static RawMesh read(BaseName base) {
        Path points = base.find("node").orElseThrow(() -> missing(base, "node"));
        Path preferred = base.find(ELEMENTS.toArray(String[]::new)).orElseThrow(() -> missing(base, "ele"));
        Path elements = ELEMENTS.contains(FileNames.extension(base.named())) ? base.named() : preferred;
        TetGenReader reader = new TetGenReader(elements);
        TetGenTable.read(points, reader::nodes);
        TetGenTable.read(elements, table -> reader.elements(table, FileNames.extension(elements)));
        if (elements.equals(preferred) && reader.dimension > 1) {
            (FileNames.extension(base.named()).equals("axi") ? base.find("axi") : base.find("ortho", "axi"))
                    .ifPresent(reader.mesh::setFibreFile);
        }
        base.find("cable")
                .ifPresent(file -> reader.mesh.note("The cables of " + file.getFileName() + " are not used."));
        return reader.mesh;
    }

    private static BadInputException missing(BaseName base, String extension) {
        return new BadInputException(
                SourceLocation.of(base.with(extension)),
                "no such file",
                "Keep a mesh's .node and .ele files in one folder, under one base name.");
    }

    private void nodes(TetGenTable table) {
        int count = table.count(0, 1, Mesh.MAX_NODES, "nodes");
        dimension = table.count(1, 1, 3, "coordinates");
        int attributes = table.count(2, 0, MAX_ATTRIBUTES, "attributes");
        double[] row = new double[dimension + attributes + table.count(3, 0, 1, "boundary markers")];
        List<DoubleStream.Builder> columns = columns(row.length - dimension);
        for (int node = 0; node < count; node++) {
            long number = table.row(node, count, row, dimension, Primitive.FLOAT64, false);
            if (!ids.add(number)) {
                throw table.fault("two nodes have the number " + number, "Give each node its own.");
            }
            mesh.addNode(row[0], dimension > 1 ? row[1] : 0, dimension > 2 ? row[2] : 0);
            append(columns, row);
        }
        table.requireEnd(count);
        ids.noteGaps(mesh);
        for (int k = 0; k < columns.size(); k++) {
            mesh.addNodeField(
                    k < attributes ? "attribute" + (k + 1) : "marker",
                    Field.of(columns.get(k).build().toArray()));
        }
    }

    private void elements(TetGenTable table, String kind) {
        boolean isBoundary = !kind.equals("ele");
        int count = table.count(0, 1, Mesh.MAX_ELEMENTS, "elements");
        int size = isBoundary
                ? (kind.equals("face") ? 3 : 2)
                : table.count(1, 2, MAX_ELEMENT_NODES, "nodes of an element");
        ElementType shape = shape(table, size);
        double[] row = new double[size + table.count(isBoundary ? 1 : 2, 0, MAX_ATTRIBUTES, "attributes")];
        List<DoubleStream.Builder> columns = columns(row.length - size);
        int[] nodes = new int[size];
        for (int element = 0; element < count; element++) {
            table.row(element, count, row, size, Primitive.UINT32, isBoundary);
            for (int k = 0; k < size; k++) {
                nodes[k] = ids.indexOf((long) row[k]);
                if (nodes[k] < 0) {
                    throw table.fault(
                            "there is no node " + (long) row[k] + " in the .node file",
                            "Check that both files belong to one mesh, and number its nodes from the same start.");
                }
            }
            mesh.addElement(shape, nodes);
            append(columns, row);
        }
        table.requireEnd(count);
        for (int k = 0; k < columns.size(); k++) {
            double[] values = columns.get(k).build().toArray();
            if (k == 0 && Arrays.stream(values).allMatch(value -> value == (int) value)) {
                mesh.setTags(
                        Arrays.stream(values).mapToInt(value -> (int) value).toArray());
            } else {
                mesh.addElementField("attribute" + (k + 1), Field.of(values));
            }
        }
    }

    private ElementType shape(TetGenTable table, int nodes) {
        return switch (nodes) {
            case 2 -> ElementType.LINE;
            case 3 -> dimension == 1 ? ElementType.LINE : ElementType.TRIANGLE;
            case 6 -> ElementType.TRIANGLE;
            case 4 -> dimension == 3 ? ElementType.TETRAHEDRON : ElementType.QUAD;
            case 10 -> dimension == 3 ? ElementType.TETRAHEDRON : ElementType.TRIANGLE;
            default ->
                throw table.fault(
                        "elements of " + nodes + " nodes are not supported",
                        "Give a triangle 3 or 6 nodes, and a tetrahedron 4 or 10.");
        };
    }

    private static List<DoubleStream.Builder> columns(int count) {
        return Stream.generate(DoubleStream::builder).limit(count).toList();
    }

    /** Appends the row's trailing values to the columns. */
    private static void append(List<DoubleStream.Builder> columns, double[] row) {
        for (int k = 0; k < columns.size(); k++) {
            columns.get(k).add(row[row.length - columns.size() + k]);
        }
    }
}
