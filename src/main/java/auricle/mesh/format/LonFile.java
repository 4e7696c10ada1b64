package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Place;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.nio.file.Path;

/** Reads openCARP's fibres: a row for each element, with a fibre and perhaps a sheet direction. */
final class LonFile {
    /** A sheet at a smaller sine to its fibre is rounding error, and counts as absent. */
    private static final double LEAST_SINE = 1e-4;

    private LonFile() {}

    static Mesh addTo(Mesh mesh, Path file) {
        try (Rows rows = new Rows(file)) {
            int elements = mesh.elementCount();
            int width = 3 * directions(rows, elements);
            String expected = width + " numbers";
            float[] fibres = new float[3 * elements];
            float[] sheets = new float[width == 6 ? 3 * elements : 0];
            long count = 0;
            for (; rows.size() > 0; count++, rows.next()) {
                rows.requireSize(width, width, expected, "Start with 1 for fibres alone, or 2 for fibres and sheets.");
                Vector3 fibre = direction(rows, 0);
                if (count < elements) {
                    fibre.store(fibres, (int) count);
                    if (width == 6) {
                        Vector3 sheet = direction(rows, 3).normalTo(fibre);
                        (sheet.length() < LEAST_SINE ? Vector3.ZERO : sheet.unit()).store(sheets, (int) count);
                    }
                }
            }
            if (count != elements) {
                throw new BadInputException(
                        Place.of(file),
                        "has " + count + " fibres, but the mesh has " + elements + " elements",
                        count == mesh.nodeCount()
                                ? "Give a fibre for each element, not for each node."
                                : "Check that the file is whole, and belongs to this mesh.");
            }
            return new Mesh(mesh.coordinates(), mesh.starts(), mesh.connectivity(), mesh.tags(), fibres, sheets);
        }
    }

    /** How many directions a row has. Moves to the first such row, past the header if there is one. */
    private static int directions(Rows rows, int elements) {
        rows.first();
        if (rows.size() == 1 && rows.isNumber(0)) {
            int header = rows.integer(0);
            if (header != 1 && header != 2 && header != elements) {
                throw rows.fault(
                        "announces " + header + " directions", "Give 1 for fibres, or 2 for fibres and sheets.");
            }
            rows.next();
            if (header <= 2) {
                return header;
            }
        }
        return rows.size() == 6 ? 2 : 1;
    }

    private static Vector3 direction(Rows rows, int field) {
        Vector3 vector = new Vector3(rows.number(field), rows.number(field + 1), rows.number(field + 2));
        if (Double.isInfinite(vector.length())) {
            throw rows.fault(rows.quoted() + " is too long for a direction", "Give vectors of length 1.");
        }
        return vector.unit();
    }
}
