package auricle.mesh.format.surface;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.mesh.Mesh;
import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.raw.VectorComponents;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.NumberStream;
import auricle.mesh.format.surface.PlyHeader.Property;
import auricle.mesh.format.surface.PlyHeader.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the vertices, faces and edges of PLY, in text or either byte order. Their other properties become fields. */
public final class PlyReader {

    private final RawMesh mesh;
    private final NumberStream numbers;
    private final List<Table> tables;
    private final int nodeCount;
    private final int elementCount;
    private final VectorComponents atNodes;
    private final VectorComponents inElements;
    private final int[] corners = new int[RawMesh.MAX_POLYGON_CORNERS];

    private PlyReader(Path file, PlyHeader header, MemoryBudget budget) {
        mesh = new RawMesh(file);
        numbers = header.numbers();
        tables = header.tables();
        nodeCount = rows(Mesh.MAX_NODES, "vertex");
        elementCount = rows(Mesh.MAX_ELEMENTS, "face", "edge");
        atNodes = new VectorComponents(budget, nodeCount);
        inElements = new VectorComponents(budget, elementCount);
    }

    public static RawMesh read(Path file) {
        return MemoryBudget.spend(
                file,
                budget -> ByteCursor.overText(
                        file, budget, in -> new PlyReader(file, PlyHeader.read(in), budget).read()));
    }

    private int rows(int max, String... names) {
        long rows = tables.stream()
                .filter(table -> List.of(names).contains(table.name()))
                .mapToLong(Table::rows)
                .sum();
        if (rows > Math.min(max, numbers.in().remaining())) {
            throw mesh.fault(
                    "announces " + rows + " rows of " + names[0] + ", but ends too soon", ByteCursor.COPY_AGAIN);
        }
        return (int) rows;
    }

    private RawMesh read() {
        for (Table table : tables) {
            if (table.rows() > 0) {
                table(table);
            }
        }
        if (!numbers.in().atEnd()) {
            numbers.in().word();
            throw numbers.in().fault("more follows the rows that the header announces", "Correct its counts.");
        }
        atNodes.addTo(mesh::addNodeField);
        inElements.addTo(mesh::addElementField);
        return mesh;
    }

    private void table(Table table) {
        int[] geometry = switch (table.name()) {
            case "vertex" -> new int[] {table.find(false, "x"), table.find(false, "y"), table.find(false, "z")};
            case "face" -> new int[] {table.find(true, "vertex_indices", "vertex_index")};
            case "edge" -> new int[] {table.find(false, "vertex1"), table.find(false, "vertex2")};
            default -> new int[0];
        };
        boolean isVertex = table.name().equals("vertex");
        // A flat mesh may lack z.
        if (table.properties().isEmpty() || Arrays.stream(geometry).limit(2).anyMatch(k -> k < 0)) {
            throw mesh.fault(
                    "the element " + Names.quote(table.name()) + " lacks a property",
                    "Give a vertex x, y and z, a face the list vertex_indices, and an edge vertex1 and vertex2.");
        }
        int[] roles = new int[table.properties().size()];
        Arrays.setAll(
                roles,
                p -> IntStream.range(0, geometry.length)
                        .filter(k -> geometry[k] == p)
                        .findFirst()
                        .orElse(-1));
        float[][] columns = new float[roles.length][0];
        for (int p = 0; p < roles.length; p++) {
            Property property = table.properties().get(p);
            if (geometry.length == 0) {
                mesh.note("The element " + Names.quote(table.name()) + " is not used.");
            } else if (roles[p] < 0 && property.length().isPresent()) {
                mesh.note("The list " + Names.quote(property.name()) + " is not used.");
            } else if (roles[p] < 0) {
                columns[p] = (isVertex ? atNodes : inElements).column(property.name());
            }
        }
        for (int row = 0; row < table.rows(); row++) {
            row(table, roles, columns, isVertex);
        }
    }

    /** @param roles for each property, which coordinate or corner it is, or -1 */
    private void row(Table table, int[] roles, float[][] columns, boolean isVertex) {
        double[] point = new double[3];
        int count = 0;
        for (int p = 0; p < roles.length; p++) {
            Property property = table.properties().get(p);
            if (property.length().isPresent() && roles[p] < 0) {
                int length = numbers.upTo(property.length().get(), Integer.MAX_VALUE, "a list's length");
                numbers.skip(property.type(), length, "an item of a list");
            } else if (property.length().isPresent()) {
                count = (int)
                        numbers.inRange(property.length().get(), 1, corners.length, "a face's number of vertices");
                for (int k = 0; k < count; k++) {
                    corners[k] = numbers.upTo(property.type(), nodeCount - 1, "a face's vertex");
                }
            } else if (roles[p] < 0) {
                float value = (float) numbers.next(property.type(), "a property");
                if (columns[p].length > 0) {
                    columns[p][isVertex ? mesh.nodeCount() : mesh.elementCount()] = value;
                }
            } else if (isVertex) {
                point[roles[p]] = numbers.coordinate(property.type());
            } else {
                corners[count++] = numbers.upTo(property.type(), nodeCount - 1, "an edge's vertex");
            }
        }
        if (isVertex) {
            mesh.addNode(point[0], point[1], point[2]);
        } else if (count > 0) {
            mesh.addElement(
                    count == 1 ? ElementType.VERTEX : count == 2 ? ElementType.LINE : ElementType.POLYGON,
                    corners,
                    0,
                    count);
        }
    }
}
