package auricle.mesh;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;

/** A set of nodes: those inside a shape or on its boundary, those of tagged elements, or a list. Lengths are in mm. */
public sealed interface Region {
    /**
     * Which nodes are in the region. On a rank's part, the answer for an owned node is that of the whole mesh.
     *
     * @param nodeIds each node's number in the input mesh
     */
    boolean[] select(Mesh mesh, long[] nodeIds);

    /** Opposite corners, with {@code low} at or below {@code high} on each of the three axes. */
    record Box(double[] low, double[] high) implements Region {
        @Override
        public boolean[] select(Mesh mesh, long[] nodeIds) {
            return where(mesh, node -> spans(mesh, node, 0) && spans(mesh, node, 1) && spans(mesh, node, 2));
        }

        private boolean spans(Mesh mesh, int node, int axis) {
            double x = mesh.coordinate(node, axis);
            return x >= low[axis] - slack(x) && x <= high[axis] + slack(x);
        }
    }

    record Sphere(double[] centre, double radius) implements Region {
        @Override
        public boolean[] select(Mesh mesh, long[] nodeIds) {
            Vector3 middle = Vector3.at(centre, 0);
            return where(mesh, node -> {
                Vector3 point = mesh.point(node);
                return point.minus(middle).length() <= radius + slack(point.length());
            });
        }
    }

    record Tags(Set<Integer> tags) implements Region {
        @Override
        public boolean[] select(Mesh mesh, long[] nodeIds) {
            return mesh.nodesOf(tags::contains);
        }
    }

    /** Node numbers of the input mesh, distinct and rising. */
    record Nodes(long[] ids) implements Region {
        @Override
        public boolean[] select(Mesh mesh, long[] nodeIds) {
            return where(mesh, node -> Arrays.binarySearch(ids, nodeIds[node]) >= 0);
        }
    }

    /** How far rounding may have moved a coordinate: a nanometre, and the error of a file in single precision. */
    private static double slack(double coordinate) {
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
