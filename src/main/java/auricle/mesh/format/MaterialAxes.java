package auricle.mesh.format;

import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.format.raw.SimplexSplit;
import java.util.Arrays;

/** A unit or zero fibre for each node or element, and sheets normal to them or none. */
record MaterialAxes(float[] fibres, float[] sheets) {
    static final MaterialAxes NONE = new MaterialAxes(new float[0], new float[0]);

    /** A sheet direction whose angle to the fibre has a smaller sine is rounding error, and counts as absent. */
    private static final double MIN_SINE = 1e-4;

    /** The power method squares the tensor this often, which raises its eigenvalues to the power 4096. */
    private static final int SQUARINGS = 12;

    static MaterialAxes zero(int count, boolean hasSheets) {
        return new MaterialAxes(new float[3 * count], new float[hasSheets ? 3 * count : 0]);
    }

    /** Returns whether a row of this width holds one to three 3D vectors, or one or two 2D vectors. */
    static boolean isValidWidth(int width) {
        return width == 2 || width == 3 || width == 4 || width == 6 || width == 9;
    }

    /** Returns the number of components per vector in a row of this width. */
    static int components(int width) {
        return width % 3 == 0 ? 3 : 2;
    }

    int count() {
        return fibres.length / 3;
    }

    void set(int index, Vector3 fibre, Vector3 sheet) {
        Vector3 unit = direction(fibre);
        unit.store(fibres, index);
        if (sheets.length > 0) {
            Vector3 across = direction(sheet).normalTo(unit);
            (across.length() < MIN_SINE ? Vector3.ZERO : across.unit()).store(sheets, index);
        }
    }

    /** Normalises a vector. One that is missing (not finite) becomes zero. */
    private static Vector3 direction(Vector3 vector) {
        return Double.isFinite(vector.length()) ? vector.unit() : Vector3.ZERO;
    }

    MaterialAxes truncated(int count) {
        return count == count()
                ? this
                : new MaterialAxes(
                        Arrays.copyOf(fibres, 3 * count), Arrays.copyOf(sheets, sheets.length > 0 ? 3 * count : 0));
    }

    /** Gives each simplex the axes of the element that it was split from. */
    MaterialAxes inherited(SimplexSplit split) {
        return new MaterialAxes(inherited(fibres, split), inherited(sheets, split));
    }

    /** Averages nodal axes over each element. */
    MaterialAxes averaged(Mesh mesh) {
        MaterialAxes means = zero(mesh.elementCount(), sheets.length > 0);
        for (int element = 0; element < mesh.elementCount(); element++) {
            means.set(
                    element,
                    mean(fibres, mesh, element),
                    sheets.length > 0 ? mean(sheets, mesh, element) : Vector3.ZERO);
        }
        return means;
    }

    /** A fibre is the same as its opposite, so the mean is the leading eigenvector of the sum of f f'. */
    private static Vector3 mean(float[] vectors, Mesh mesh, int element) {
        Vector3[] at = new Vector3[mesh.cornerCount(element)];
        Vector3 x = Vector3.ZERO;
        Vector3 y = Vector3.ZERO;
        Vector3 z = Vector3.ZERO;
        for (int corner = 0; corner < at.length; corner++) {
            int k = 3 * mesh.node(element, corner);
            Vector3 f = new Vector3(vectors[k], vectors[k + 1], vectors[k + 2]);
            x = x.plus(f.times(f.x()));
            y = y.plus(f.times(f.y()));
            z = z.plus(f.times(f.z()));
            at[corner] = f;
        }
        for (int k = 0; k < SQUARINGS; k++) {
            double trace = x.x() + y.y() + z.z();
            double scale = trace == 0 ? 0 : 1 / (trace * trace);
            double xy = x.dot(y) * scale;
            double xz = x.dot(z) * scale;
            double yz = y.dot(z) * scale;
            x = new Vector3(x.dot(x) * scale, xy, xz);
            y = new Vector3(xy, y.dot(y) * scale, yz);
            z = new Vector3(xz, yz, z.dot(z) * scale);
        }
        Vector3 best = Vector3.ZERO;
        for (Vector3 f : at) {
            Vector3 image = new Vector3(x.dot(f), y.dot(f), z.dot(f));
            best = image.dot(image) > 2 * best.dot(best) ? image : best;
        }
        return best;
    }

    private static float[] inherited(float[] vectors, SimplexSplit split) {
        return vectors.length == 0
                ? vectors
                : split.inherit(new Field(3, vectors)).values();
    }
}
