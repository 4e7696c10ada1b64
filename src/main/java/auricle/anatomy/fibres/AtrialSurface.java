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

/** A mended surface in one piece, with distances along it and level lines on it. Lengths are in mm. */
final class AtrialSurface {
    private static final int PATH_POINTS = 21;
    private static final int TIGHTENINGS = 200;

    final Mesh mesh;
    final Laplace laplace;
    private final NodeGraph graph;
    private final Bvh tree;
    private final double[] areas;

    /** A level line: its value, its length, and the area on its higher side. */
    record Level(double value, double girth, double area) {}

    AtrialSurface(Mesh mesh) {
        this.mesh = mesh;
        laplace = Laplace.on(mesh);
        graph = NodeGraph.of(mesh);
        tree = new Bvh(mesh);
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

    /** The corner nearest to a point, of the triangle nearest to it. */
    int nodeAt(Vector3 point) {
        int triangle = tree.nearest(point).element();
        return least(
                Arrays.copyOfRange(mesh.connectivity(), 3 * triangle, 3 * triangle + 3),
                node -> mesh.point(node).minus(point).length());
    }

    double distanceTo(Vector3 point) {
        return tree.nearest(point).distance();
    }

    static int least(int[] items, IntToDoubleFunction cost) {
        return Arrays.stream(items)
                .reduce((a, b) -> cost.applyAsDouble(b) < cost.applyAsDouble(a) ? b : a)
                .orElseThrow();
    }

    double[] distances(int[] sources, double limit) {
        return graph.distances(mesh, sources, limit);
    }

    /** Evenly spaced points of the shortest way between two sets of nodes, pulled taut so that it ignores the edges. */
    Vector3[] path(int[] from, int[] to) {
        double[] left = distances(to, Double.POSITIVE_INFINITY);
        int node = least(from, n -> left[n]);
        double length = left[node];
        Vector3[] points = new Vector3[PATH_POINTS];
        for (int k = 0; k < PATH_POINTS; k++) {
            while (left[node] > length * (PATH_POINTS - 1 - k) / (PATH_POINTS - 1) * (1 + 1e-12)) {
                int here = node;
                node = least(
                        Arrays.copyOfRange(graph.neighbours(), graph.start(here), graph.end(here)),
                        next -> left[next] + edge(here, next));
            }
            points[k] = mesh.point(node);
        }
        for (int round = 0; round < TIGHTENINGS; round++) {
            for (int k = 1; k < PATH_POINTS - 1; k++) {
                points[k] = tree.nearest(points[k - 1].plus(points[k + 1]).times(0.5))
                        .point();
            }
        }
        return points;
    }

    /** Level lines from the highest value down, which part an area into so many equal strips. */
    List<Level> levels(double[] field, double area, int count) {
        double[] sorted = field.clone();
        Arrays.sort(sorted);
        double[] strips = new double[sorted.length];
        for (int node = 0; node < field.length; node++) {
            strips[Arrays.binarySearch(sorted, field[node])] += areas[node];
        }
        List<Level> levels = new ArrayList<>();
        double passed = 0;
        for (int k = sorted.length - 1; k > 0 && passed < area; k--) {
            passed += strips[k];
            if (sorted[k] > sorted[k - 1] && strips[k] > 0 && passed >= area * (levels.size() + 1) / count) {
                double value = (sorted[k] + sorted[k - 1]) / 2;
                levels.add(new Level(value, girth(field, value), passed));
            }
        }
        return levels;
    }

    /** The unit gradient in a triangle, or zero. */
    Vector3 ascent(double[] field, int triangle) {
        double[] corners = new double[3];
        Arrays.setAll(corners, corner -> field[mesh.node(triangle, corner)]);
        Simplex simplex = Simplex.of(mesh, triangle);
        return simplex.isDegenerate() ? Vector3.ZERO : simplex.gradient(corners).unit();
    }

    double mean(double[] field, int triangle) {
        return (field[mesh.node(triangle, 0)] + field[mesh.node(triangle, 1)] + field[mesh.node(triangle, 2)]) / 3;
    }

    private double girth(double[] field, double value) {
        double girth = 0;
        int[] corners = mesh.connectivity();
        for (int first = 0; first < corners.length; first += 3) {
            Vector3 entry = null;
            for (int side = 0; side < 3; side++) {
                int a = corners[first + side];
                int b = corners[first + (side + 1) % 3];
                if ((field[a] > value) != (field[b] > value)) {
                    double share = (value - field[a]) / (field[b] - field[a]);
                    Vector3 crossing =
                            mesh.point(a).times(1 - share).plus(mesh.point(b).times(share));
                    girth += entry == null ? 0 : crossing.minus(entry).length();
                    entry = crossing;
                }
            }
        }
        return girth;
    }

    private double edge(int a, int b) {
        return mesh.point(a).minus(mesh.point(b)).length();
    }
}
