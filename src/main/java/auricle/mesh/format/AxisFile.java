package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Place;
import auricle.mesh.Vector3;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads rows with a fibre and perhaps further axes: openCARP's .lon, Chaste's .axi and .ortho, or plain columns. */
final class AxisFile {
    private AxisFile() {}

    /** The axes of a file that comes with a mesh, and so has a row for each element. */
    static Axes ofElements(Path file, RawMesh mesh) {
        return read(file, mesh, mesh.elementCount());
    }

    /** The file must have one of these counts of rows. */
    static Axes read(Path file, RawMesh mesh, int... counts) {
        try (Rows rows = new Rows(file)) {
            int width = width(rows, MeshFiles.extension(file).equals("lon"), mesh, counts);
            int components = Axes.components(width);
            String expected = width + " numbers";
            Axes axes = Axes.zero(Arrays.stream(counts).max().orElseThrow(), width > components);
            long count = 0;
            for (; rows.size() > 0; count++, rows.next()) {
                rows.requireSize(width, width, expected, "Give every line a fibre, or every line a fibre and a sheet.");
                Vector3 fibre = direction(rows, 0, components);
                if (count < axes.count()) {
                    axes.set((int) count, fibre, width > components ? direction(rows, components, components) : fibre);
                }
            }
            requireCount(file, mesh, count, counts);
            return axes.first((int) count);
        }
    }

    private static void requireCount(Path file, RawMesh mesh, long count, int[] counts) {
        if (Arrays.stream(counts).noneMatch(allowed -> allowed == count)) {
            throw new BadInputException(
                    Place.of(file),
                    "has " + count + " fibres, but the mesh has " + mesh.elementCount() + " elements",
                    count == mesh.nodeCount()
                            ? "Give a fibre for each element, not for each node, or name the file in mesh.fibres."
                            : "Check that the file is whole, and belongs to this mesh.");
        }
    }

    /** How many numbers a row has. Moves to the first such row, past the header if there is one. */
    private static int width(Rows rows, boolean isLon, RawMesh mesh, int[] counts) {
        rows.first();
        if (rows.size() == 1 && rows.isNumber(0)) {
            int header = rows.integer(0);
            boolean isDirections = header == 1 || header == 2;
            if (isLon
                    && !isDirections
                    && header != mesh.nodeCount()
                    && Arrays.stream(counts).noneMatch(n -> n == header)) {
                throw rows.fault(
                        "announces " + header + " directions", "Give 1 for fibres, or 2 for fibres and sheets.");
            }
            rows.next();
            if (isLon && isDirections) {
                return 3 * header;
            }
        }
        return (isLon ? rows.size() == 6 : Axes.isWidth(rows.size())) ? rows.size() : 3;
    }

    private static Vector3 direction(Rows rows, int field, int components) {
        Vector3 vector =
                new Vector3(rows.number(field), rows.number(field + 1), components == 3 ? rows.number(field + 2) : 0);
        if (Double.isInfinite(vector.length())) {
            throw rows.fault(rows.quoted() + " is too long for a direction", "Give vectors of length 1.");
        }
        return vector;
    }
}
