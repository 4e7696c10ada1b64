package auricle.mesh;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Part of a mesh: what lies inside a shape or on its boundary, tagged elements, or listed nodes. Lengths are in mm. */
public sealed interface Region {
    /**
     * Returns which nodes are in the region. On a rank's part, the answer for an owned node is that of the whole mesh.
     *
     * @param nodeIds each node's number in the input mesh
     */
    boolean[] select(Mesh mesh, long[] nodeIds);

    /** Returns which elements are in the region, judged by their centres, their tags, or all their corners. */
    IntPredicate elements(Mesh mesh, long[] nodeIds);

    sealed interface Solid extends Region {
        boolean contains(Vector3 point);

        @Override
        default boolean[] select(Mesh mesh, long[] nodeIds) {
            return where(mesh, node -> contains(mesh.point(node)));
        }

        @Override
        default IntPredicate elements(Mesh mesh, long[] nodeIds) {
            return element -> contains(mesh.centre(element));
        }
    }

    /** Opposite corners, with {@code low} at or below {@code high} on each of the three axes. */
    record Box(double[] low, double[] high) implements Solid {
        @Override
        public boolean contains(Vector3 point) {
            return spans(point.x(), 0) && spans(point.y(), 1) && spans(point.z(), 2);
        }

        private boolean spans(double x, int axis) {
            return x >= low[axis] - tolerance(x) && x <= high[axis] + tolerance(x);
        }
    }

    record Sphere(double[] centre, double radius) implements Solid {
        @Override
        public boolean contains(Vector3 point) {
            return point.minus(Vector3.at(centre, 0)).length() <= radius + tolerance(point.length());
        }
    }

    /** The half-space into which a plane's unit normal points. */
    record Side(Vector3 origin, Vector3 normal) implements Solid {
        @Override
        public boolean contains(Vector3 point) {
            return point.minus(origin).dot(normal) >= -tolerance(point.length());
        }
    }

    record Tags(Set<Integer> tags) implements Region {
        @Override
        public boolean[] select(Mesh mesh, long[] nodeIds) {
            return mesh.nodesOf(tags::contains);
        }

        @Override
        public IntPredicate elements(Mesh mesh, long[] nodeIds) {
            return element -> tags.contains(mesh.tags()[element]);
        }
    }

    /** Node numbers of the input mesh, distinct and ascending. */
    record Nodes(long[] ids) implements Region {
        @Override
        public boolean[] select(Mesh mesh, long[] nodeIds) {
            return where(mesh, node -> Arrays.binarySearch(ids, nodeIds[node]) >= 0);
        }

        @Override
        public IntPredicate elements(Mesh mesh, long[] nodeIds) {
            boolean[] listed = select(mesh, nodeIds);
            return element -> IntStream.range(0, mesh.cornerCount(element))
                    .allMatch(corner -> listed[mesh.node(element, corner)]);
        }
    }

    /**
     * Returns how far rounding may have moved a coordinate: a nanometre, and the error of a file in single precision.
     */
    private static double tolerance(double coordinate) {
        return 1e-6 + 2e-7 * Math.abs(coordinate);
    }

    private static boolean[] where(Mesh mesh, IntPredicate holds) {
        boolean[] selected = new boolean[mesh.nodeCount()];
        for (int node = 0; node < selected.length; node++) {
            selected[node] = holds.test(node);
        }
        return selected;
    }
}
