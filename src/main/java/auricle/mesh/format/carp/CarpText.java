package auricle.mesh.format.carp;

import auricle.mesh.Mesh;
import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.RowScanner;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Reads openCARP's text meshes. Memory grows with the rows that are there, whatever a first line announces. */
public final class CarpText {

    private static final List<String> CODES = List.of("Tt", "Tr", "Ln", "Qd", "Py", "Pr", "Hx");
    private static final List<ElementType> SHAPES = List.of(
            ElementType.TETRAHEDRON,
            ElementType.TRIANGLE,
            ElementType.LINE,
            ElementType.QUAD,
            ElementType.PYRAMID,
            ElementType.PRISM,
            ElementType.HEXAHEDRON);

    private CarpText() {}

    public static int nodeCount(Path points) {
        try (RowScanner rows = new RowScanner(points)) {
            return rows.count("nodes", Mesh.MAX_NODES);
        }
    }

    static void points(Path file, RawMesh mesh) {
        try (RowScanner rows = new RowScanner(file)) {
            int count = rows.count("nodes", Mesh.MAX_NODES);
            for (int node = 0; node < count; node++) {
                rows.nextOf(node, count, "nodes");
                rows.requireSize(3, 3, "x, y and z", "Give three numbers a line, with z = 0 for a flat mesh.");
                mesh.addNode(rows.number(0), rows.number(1), rows.number(2));
            }
            rows.requireEnd(count, "nodes");
        }
    }

    static void elements(Path file, RawMesh mesh) {
        try (RowScanner rows = new RowScanner(file)) {
            int count = rows.count("elements", Mesh.MAX_ELEMENTS);
            IntStream.Builder tags = IntStream.builder();
            int[] nodes = new int[ElementType.HEXAHEDRON.corners()];
            for (int element = 0; element < count; element++) {
                rows.nextOf(element, count, "elements");
                ElementType shape = shape(rows);
                tags.add(tag(rows, shape));
                for (int k = 0; k < shape.corners(); k++) {
                    nodes[k] = node(rows, k + 1, mesh.nodeCount());
                }
                mesh.addElement(shape, nodes, 0, shape.corners());
            }
            rows.requireEnd(count, "elements");
            mesh.setTags(tags.build().toArray());
        }
    }

    private static ElementType shape(RowScanner rows) {
        for (int type = 0; type < CODES.size(); type++) {
            if (rows.is(0, CODES.get(type))) {
                return SHAPES.get(type);
            }
        }
        throw rows.fault(
                rows.quoted() + " does not start with an element type",
                "Start each line with Ln, Tr, Qd, Tt, Py, Pr or Hx.");
    }

    private static int tag(RowScanner rows, ElementType shape) {
        int corners = shape.corners();
        // Meshalyzer lets a triangle or quad carry a word after its tag.
        boolean labelled = shape.dimension() == 2
                && rows.size() == corners + 3
                && Character.isLetter(rows.word(corners + 2).charAt(0));
        if (rows.size() <= corners || (rows.size() > corners + 2 && !labelled)) {
            throw rows.fault(
                    "expected " + corners + " nodes and at most one tag, found " + rows.quoted(),
                    "Check the element's type: Ln has 2 nodes, Tr 3, Qd and Tt 4, Py 5, Pr 6 and Hx 8.");
        }
        return rows.size() > corners + 1 ? rows.integer(corners + 1) : 0;
    }

    private static int node(RowScanner rows, int field, int nodeCount) {
        int node = rows.integer(field);
        if (node < 0 || node >= nodeCount) {
            throw rows.fault(
                    "there is no node " + node + ": the .pts file has nodes 0 to " + (nodeCount - 1),
                    node == nodeCount
                            ? "Number the nodes from 0, not from 1."
                            : "Check that both files belong to the same mesh.");
        }
        return node;
    }
}
