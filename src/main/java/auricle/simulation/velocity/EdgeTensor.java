package auricle.simulation.velocity;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.Arrays;

/**
 * The sum of e e^T over the edges e of a simplex, scaled so that its mean on a structured grid of spacing h is h^2 I.
 * The size of an element in a unit direction d is then sqrt(d . E d), which scales with any stretching of the mesh.
 */
record EdgeTensor(double xx, double yy, double zz, double xy, double xz, double yz) {
    /** By dimension, the mean number of edges that cross a layer in a simplex of the Kuhn triangulation. */
    private static final double[] CROSSING_EDGES = {0, 1, 2, 10.0 / 3};

    static EdgeTensor of(Mesh mesh, int element) {
        double xx = 0;
        double yy = 0;
        double zz = 0;
        double xy = 0;
        double xz = 0;
        double yz = 0;
        int corners = mesh.cornerCount(element);
        for (int a = 1; a < corners; a++) {
            int from = mesh.node(element, a);
            for (int b = 0; b < a; b++) {
                int to = mesh.node(element, b);
                double x = mesh.coordinate(to, 0) - mesh.coordinate(from, 0);
                double y = mesh.coordinate(to, 1) - mesh.coordinate(from, 1);
                double z = mesh.coordinate(to, 2) - mesh.coordinate(from, 2);
                xx += x * x;
                yy += y * y;
                zz += z * z;
                xy += x * y;
                xz += x * z;
                yz += y * z;
            }
        }
        double scale = 1 / CROSSING_EDGES[corners - 1];
        return new EdgeTensor(scale * xx, scale * yy, scale * zz, scale * xy, scale * xz, scale * yz);
    }

    /**
     * Stores the squared size on each axis. The last axis stands for all directions that the others leave, and so does
     * an axis whose direction is zero.
     */
    void squaredSizes(ElementKind kind, Vector3 fibre, Vector3 sheet, double[] squares) {
        double rest = xx + yy + zz;
        // This keeps the size of a sliver positive in spite of rounding.
        double least = 1e-6 * rest;
        int directions = kind.dimension();
        int axis = 0;
        for (; axis < kind.axes() - 1 && directions > 1; axis++, directions--) {
            Vector3 direction = axis == 0 ? fibre : sheet;
            if (direction.dot(direction) == 0) {
                break;
            }
            squares[axis] = Math.max(least, along(direction));
            rest -= squares[axis];
        }
        Arrays.fill(squares, axis, kind.axes(), Math.max(least, rest / directions));
    }

    private double along(Vector3 d) {
        return xx * d.x() * d.x()
                + yy * d.y() * d.y()
                + zz * d.z() * d.z()
                + 2 * (xy * d.x() * d.y() + xz * d.x() * d.z() + yz * d.y() * d.z());
    }
}
