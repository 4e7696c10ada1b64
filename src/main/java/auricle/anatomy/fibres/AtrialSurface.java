package auricle.anatomy.fibres;

import auricle.fem.Laplace;
import auricle.fem.Simplex;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Bvh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A repaired, connected surface, with geodesics and isolines on it. Lengths are in mm. */
final class AtrialSurface {
    private static final int PATH_POINTS = 21;
    private static final int STRAIGHTENING_STEPS = 200;

    final Mesh mesh;
    final Laplace laplace;
    private final NodeGraph graph;
    private final Bvh bvh;
    private final double[] areas;

    /** An isoline: its value, its length, and the area on its higher side. */
    record Isoline(double value, double circumference, double area) {}

    AtrialSurface(Mesh mesh) {
        this.mesh = mesh;
        laplace = Laplace.on(mesh);
        graph = NodeGraph.of(mesh);
        bvh = new Bvh(mesh);
        areas = new double[mesh.nodeCount()];
        for (int k = 0; k < mesh.connectivity().length; k++) {
            areas[mesh.connectivity()[k]] += mesh.measure(k / 3) / 3;
        }
    }

    int[] nodes(IntPredicate test) {
        return IntStream.range(0, areas.length).filter(test).toArray();
    }

    double area(IntPredicate nodes) {
        return Arrays.stream(nodes(nodes)).mapToDouble(node -> areas[node]).sum();
    }

    /** Returns the nearest corner of the triangle that is nearest to a point. */
    int nodeAt(Vector3 point) {
        int triangle = bvh.nearest(point).element();
        return argMin(
                Arrays.copyOfRange(mesh.connectivity(), 3 * triangle, 3 * triangle + 3),
                node -> mesh.point(node).minus(point).length());
    }

    double distanceTo(Vector3 point) {
        return bvh.nearest(point).distance();
    }

    static int argMin(int[] items, IntToDoubleFunction cost) {
        return Arrays.stream(items)
                .reduce((a, b) -> cost.applyAsDouble(b) < cost.applyAsDouble(a) ? b : a)
                .orElseThrow();
    }

    double[] geodesicDistances(int[] sources, double limit) {
        return graph.distances(mesh, sources, limit);
    }

    /**
     * Returns evenly spaced points on the geodesic between two sets of nodes. The shortest path along edges is
     * straightened on the surface, so that it does not depend on them.
     */
    Vector3[] geodesic(int[] from, int[] to) {
        double[] remaining = geodesicDistances(to, Double.POSITIVE_INFINITY);
        int node = argMin(from, n -> remaining[n]);
        double length = remaining[node];
        Vector3[] points = new Vector3[PATH_POINTS];
        for (int k = 0; k < PATH_POINTS; k++) {
            while (remaining[node] > length * (PATH_POINTS - 1 - k) / (PATH_POINTS - 1) * (1 + 1e-12)) {
                int here = node;
                node = argMin(
                        Arrays.copyOfRange(graph.neighbours(), graph.start(here), graph.end(here)),
                        next -> remaining[next] + edgeLength(here, next));
            }
            points[k] = mesh.point(node);
        }
        for (int round = 0; round < STRAIGHTENING_STEPS; round++) {
            for (int k = 1; k < PATH_POINTS - 1; k++) {
                points[k] = bvh.nearest(points[k - 1].plus(points[k + 1]).times(0.5))
                        .point();
            }
        }
        return points;
    }

    /** Returns isolines from the highest value down, which divide an area into {@code count} equal strips. */
    List<Isoline> isolines(double[] field, double area, int count) {
        double[] sorted = field.clone();
        Arrays.sort(sorted);
        double[] strips = new double[sorted.length];
        for (int node = 0; node < field.length; node++) {
            strips[Arrays.binarySearch(sorted, field[node])] += areas[node];
        }
        List<Isoline> isolines = new ArrayList<>();
        double passed = 0;
        for (int k = sorted.length - 1; k > 0 && passed < area; k--) {
            passed += strips[k];
            if (sorted[k] > sorted[k - 1] && strips[k] > 0 && passed >= area * (isolines.size() + 1) / count) {
                double value = (sorted[k] + sorted[k - 1]) / 2;
                isolines.add(new Isoline(value, circumference(field, value), passed));
            }
        }
        return isolines;
    }

    /** Returns the unit gradient in a triangle, or zero. */
    Vector3 unitGradient(double[] field, int triangle) {
        double[] corners = new double[3];
        Arrays.setAll(corners, corner -> field[mesh.node(triangle, corner)]);
        Simplex simplex = Simplex.of(mesh, triangle);
        return simplex.isDegenerate() ? Vector3.ZERO : simplex.gradient(corners).unit();
    }

    double mean(double[] field, int triangle) {
        return (field[mesh.node(triangle, 0)] + field[mesh.node(triangle, 1)] + field[mesh.node(triangle, 2)]) / 3;
    }

    private double circumference(double[] field, double value) {
        double circumference = 0;
        int[] corners = mesh.connectivity();
        for (int first = 0; first < corners.length; first += 3) {
            Vector3 entry = null;
            for (int side = 0; side < 3; side++) {
                int a = corners[first + side];
                int b = corners[first + (side + 1) % 3];
                if ((field[a] > value) != (field[b] > value)) {
                    double fraction = (value - field[a]) / (field[b] - field[a]);
                    Vector3 crossing =
                            mesh.point(a).times(1 - fraction).plus(mesh.point(b).times(fraction));
                    circumference += entry == null ? 0 : crossing.minus(entry).length();
                    entry = crossing;
                }
            }
        }
        return circumference;
    }

    private double edgeLength(int a, int b) {
        return mesh.point(a).minus(mesh.point(b)).length();
    }
}
