package auricle.mesh.format;

import auricle.mesh.Mesh;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads openCARP's text meshes. Memory grows with the rows that are there, whatever a first line announces. */
final class CarpText {
    static final double MM_PER_UNIT = 1e-3;

    /** In mm. Far beyond any heart, and low enough for measures not to overflow. */
    private static final double MAX_COORDINATE = 1e9;

    /** The types with two, three and four corners. */
    private static final List<String> SIMPLICES = List.of("Ln", "Tr", "Tt");

    private static final List<String> OTHER_TYPES = List.of("Qd", "Py", "Pr", "Hx", "Oc");

    private CarpText() {}

    static Mesh read(CarpFiles files, double mmPerUnit) {
        Mesh mesh = elements(files.elements(), points(files.points(), mmPerUnit));
        return files.fibres().map(file -> LonFile.addTo(mesh, file)).orElse(mesh);
    }

    static int nodeCount(CarpFiles files) {
        try (Rows rows = new Rows(files.points())) {
            return rows.count("nodes", Mesh.MAX_NODES);
        }
    }

    private static double[] points(Path file, double mmPerUnit) {
        try (Rows rows = new Rows(file)) {
            int count = rows.count("nodes", Mesh.MAX_NODES);
            DoubleStream.Builder coordinates = DoubleStream.builder();
            for (int node = 0; node < count; node++) {
                rows.nextOf(node, count, "nodes");
                rows.requireSize(3, 3, "x, y and z", "Give three numbers a line, with z = 0 for a flat mesh.");
                for (int axis = 0; axis < 3; axis++) {
                    double x = rows.number(axis) * mmPerUnit;
                    if (Math.abs(x) > MAX_COORDINATE) {
                        throw rows.fault("the node lies beyond the limit of 1000 km", "Check this line, and the unit.");
                    }
                    coordinates.add(x);
                }
            }
            rows.requireEnd(count, "nodes");
            return coordinates.build().toArray();
        }
    }

    private static Mesh elements(Path file, double[] coordinates) {
        try (Rows rows = new Rows(file)) {
            int count = rows.count("elements", Mesh.MAX_ELEMENTS);
            IntStream.Builder starts = IntStream.builder().add(0);
            IntStream.Builder connectivity = IntStream.builder();
            IntStream.Builder tags = IntStream.builder();
            for (int element = 0, end = 0; element < count; element++) {
                rows.nextOf(element, count, "elements");
                int corners = cornerCount(rows);
                tags.add(tag(rows, corners));
                for (int field = 1; field <= corners; field++) {
                    connectivity.add(node(rows, field, coordinates.length / 3));
                }
                end += corners;
                starts.add(end);
            }
            rows.requireEnd(count, "elements");
            return new Mesh(
                    coordinates,
                    starts.build().toArray(),
                    connectivity.build().toArray(),
                    tags.build().toArray(),
                    new float[0],
                    new float[0]);
        }
    }

    private static int cornerCount(Rows rows) {
        for (int type = 0; type < SIMPLICES.size(); type++) {
            if (rows.is(0, SIMPLICES.get(type))) {
                return type + 2;
            }
        }
        if (OTHER_TYPES.stream().anyMatch(type -> rows.is(0, type))) {
            throw rows.fault(
                    "elements of type " + rows.word(0) + " are not supported",
                    "Split them into triangles (Tr) or tetrahedra (Tt).");
        }
        throw rows.fault(rows.quoted() + " does not start with an element type", "Start each line with Ln, Tr or Tt.");
    }

    private static int tag(Rows rows, int corners) {
        // Meshalyzer lets a triangle carry a word after its tag.
        boolean labelled = corners == 3
                && rows.size() == corners + 3
                && Character.isLetter(rows.word(corners + 2).charAt(0));
        if (rows.size() <= corners || (rows.size() > corners + 2 && !labelled)) {
            throw rows.fault(
                    "expected " + corners + " nodes and at most one tag, found " + rows.quoted(),
                    "Check the element's type: Ln has 2 nodes, Tr 3 and Tt 4.");
        }
        return rows.size() > corners + 1 ? rows.integer(corners + 1) : 0;
    }

    private static int node(Rows rows, int field, int nodeCount) {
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
