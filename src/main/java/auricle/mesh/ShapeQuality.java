package auricle.mesh;

/** An element's shape quality: its measure over that of the regular simplex with the same root mean square edge. */
public final class ShapeQuality {
    /** An element of lower quality is degenerate, to within the rounding of single precision. */
    public static final double FLAT = 1e-4;

    private ShapeQuality() {}

    /** Returns a value from 0 for a degenerate element to 1 for a regular one. */
    public static double of(Mesh mesh, int element) {
        int corners = mesh.cornerCount(element);
        double squares = 0;
        for (int a = 0; a < corners; a++) {
            for (int b = 0; b < a; b++) {
                Vector3 edge = mesh.point(mesh.node(element, a)).minus(mesh.point(mesh.node(element, b)));
                squares += edge.dot(edge);
            }
        }
        double edge = Math.sqrt(squares / (corners * (corners - 1) / 2.0));
        double regular = switch (corners) {
            case 2 -> edge;
            case 3 -> Math.sqrt(3) / 4 * edge * edge;
            default -> regularVolume(edge);
        };
        return regular == 0 ? 0 : mesh.measure(element) / regular;
    }

    /** Returns the quality of a tetrahedron, which is negative if it is inverted. */
    public static double signed(Vector3 a, Vector3 b, Vector3 c, Vector3 d) {
        Vector3 u = b.minus(a);
        Vector3 v = c.minus(a);
        Vector3 w = d.minus(a);
        double squares = 3 * (u.dot(u) + v.dot(v) + w.dot(w)) - 2 * (u.dot(v) + u.dot(w) + v.dot(w));
        return u.cross(v).dot(w) / 6 / regularVolume(Math.sqrt(squares / 6));
    }

    private static double regularVolume(double edge) {
        return edge * edge * edge / (6 * Math.sqrt(2));
    }
}
