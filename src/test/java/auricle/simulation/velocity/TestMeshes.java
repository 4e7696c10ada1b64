package auricle.simulation.velocity;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.format.carp.CarpWriter;
import auricle.mesh.generate.Box;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Irregular sheets and slabs along x, with straight sides. None is made by the code that calibrates. */
final class TestMeshes {
    private TestMeshes() {}

    /** A grid whose inner nodes are displaced at random, and whose squares have random diagonals. */
    static Mesh jittered(double spacing, double... size) {
        Mesh grid = new Box(size, spacing, 0).mesh();
        var random = new Random(11);
        double[] coordinates = grid.coordinates().clone();
        double amplitude = (size.length == 2 ? 0.3 : 0.2) * spacing;
        for (int k = 0; k < coordinates.length; k++) {
            if (k % 3 < size.length && coordinates[k] > 0 && coordinates[k] < size[k % 3]) {
                coordinates[k] += random.nextDouble(-amplitude, amplitude);
            }
        }
        int[] nodes = grid.connectivity().clone();
        for (int k = 0; size.length == 2 && k < nodes.length; k += 6) {
            if (random.nextBoolean()) {
                int[] flipped = {nodes[k], nodes[k + 1], nodes[k + 5], nodes[k + 1], nodes[k + 2], nodes[k + 5]};
                System.arraycopy(flipped, 0, nodes, k, 6);
            }
        }
        return Mesh.uniform(coordinates, size.length + 1, nodes, grid.tags());
    }

    /** The Delaunay triangulation of points that are thrown at random, no nearer than 3/4 of a spacing given by x. */
    static Mesh delaunay(DoubleUnaryOperator spacing, double length, double width) {
        var random = new Random(7);
        List<Vector3> points = new ArrayList<>();
        for (int corner = 0; corner < 4; corner++) {
            points.add(new Vector3(corner % 2 == 0 ? 0 : length, corner < 2 ? 0 : width, 0));
        }
        for (int dart = 0; dart < 100 * length * width; dart++) {
            double x = random.nextDouble(length);
            double y = random.nextDouble(width);
            // The first darts fill the sides.
            if (dart < 20 * (length + width)) {
                x = dart % 4 < 2 ? dart % 2 * length : x;
                y = dart % 4 < 2 ? y : dart % 2 * width;
            }
            var point = new Vector3(x, y, 0);
            double least = 0.75 * spacing.applyAsDouble(x);
            if (points.stream().noneMatch(other -> other.minus(point).length() < least)) {
                points.add(point);
            }
        }
        List<int[]> triangles = new ArrayList<>(List.of(new int[] {0, 1, 3}, new int[] {0, 3, 2}));
        IntStream.range(4, points.size()).forEach(node -> insert(points, triangles, node));
        double[] coordinates = new double[3 * points.size()];
        IntStream.range(0, points.size()).forEach(node -> points.get(node).store(coordinates, node));
        return Mesh.uniform(
                coordinates, 3, triangles.stream().flatMapToInt(Arrays::stream).toArray(), new int[triangles.size()]);
    }

    /** A rectangle cut from a grid that is turned by an angle. Its sides are ragged. */
    static Mesh oblique(double spacing, double angle, double length, double width) {
        double side = length + width;
        Mesh grid = new Box(new double[] {side, side}, spacing, 0).mesh();
        Mesh turned = mapped(grid, point -> {
            double x = point.x() - side / 2;
            double y = point.y() - side / 2;
            return new Vector3(
                    length / 2 + x * Math.cos(angle) - y * Math.sin(angle),
                    width / 2 + x * Math.sin(angle) + y * Math.cos(angle),
                    0);
        });
        return turned.withElements(IntStream.range(0, grid.elementCount())
                        .filter(element -> Math.abs(turned.centre(element).x() - length / 2) < length / 2
                                && Math.abs(turned.centre(element).y() - width / 2) < width / 2)
                        .toArray())
                .withoutUnusedNodes();
    }

    static Mesh mapped(Mesh mesh, UnaryOperator<Vector3> map) {
        double[] coordinates = new double[mesh.coordinates().length];
        IntStream.range(0, mesh.nodeCount())
                .forEach(node -> map.apply(mesh.point(node)).store(coordinates, node));
        return Mesh.uniform(coordinates, mesh.cornerCount(0), mesh.connectivity(), mesh.tags());
    }

    /** Writes a mesh without fibres in openCARP's format. */
    static void write(Path folder, Mesh mesh) throws IOException {
        CarpWriter.points(folder.resolve("mesh.pts"), mesh);
        CarpWriter.elements(folder.resolve("mesh.elem"), mesh);
    }

    /** One step of the Bowyer-Watson algorithm. */
    private static void insert(List<Vector3> points, List<int[]> triangles, int node) {
        Vector3 point = points.get(node);
        Set<List<Integer>> rim = new LinkedHashSet<>();
        triangles.removeIf(triangle -> {
            Vector3[] lifted = Arrays.stream(triangle)
                    .mapToObj(corner -> points.get(corner).minus(point))
                    .map(offset -> new Vector3(offset.x(), offset.y(), offset.dot(offset)))
                    .toArray(Vector3[]::new);
            boolean inCircle = lifted[0].cross(lifted[1]).dot(lifted[2]) > 0;
            for (int k = 0; inCircle && k < 3; k++) {
                if (!rim.remove(List.of(triangle[(k + 1) % 3], triangle[k]))) {
                    rim.add(List.of(triangle[k], triangle[(k + 1) % 3]));
                }
            }
            return inCircle;
        });
        for (List<Integer> edge : rim) {
            if (points.get(edge.get(0))
                            .minus(point)
                            .cross(points.get(edge.get(1)).minus(point))
                            .z()
                    > 1e-9) {
                triangles.add(new int[] {edge.get(0), edge.get(1), node});
            }
        }
    }
}
