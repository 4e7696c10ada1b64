package auricle.mesh.generate;

import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An oriented surface that can be edited, held as the fan of triangles around each node. */
final class EditableSurface {
    static final int NONE = -1;

    private final List<Vector3> points = new ArrayList<>();

    /** For node a, the pair b, c of each triangle (a, b, c). An array is replaced, and never changed. */
    private final List<int[]> fans = new ArrayList<>();

    /** Counts removed nodes too, since nodes keep their numbers. */
    int nodeCount() {
        return points.size();
    }

    int addNode(Vector3 point) {
        points.add(point);
        fans.add(new int[0]);
        return points.size() - 1;
    }

    Vector3 point(int node) {
        return points.get(node);
    }

    void move(int node, Vector3 point) {
        points.set(node, point);
    }

    void add(int a, int b, int c) {
        link(a, b, c);
        link(b, c, a);
        link(c, a, b);
    }

    void remove(int a, int b, int c) {
        unlink(a, b);
        unlink(b, c);
        unlink(c, a);
    }

    /** Returns the other two corners of each triangle at a node, in pairs. */
    int[] fan(int node) {
        return fans.get(node);
    }

    /** Returns the third corner of the triangle that runs from a to b, or {@link #NONE}. */
    int opposite(int a, int b) {
        int k = find(a, b);
        return k == NONE ? NONE : fan(a)[k + 1];
    }

    boolean hasEdge(int a, int b) {
        return opposite(a, b) != NONE || opposite(b, a) != NONE;
    }

    /** The sum cancels for a closed fan, where each neighbour is first in one pair and second in another. */
    boolean isOnBoundary(int node) {
        int[] fan = fan(node);
        int difference = 0;
        for (int k = 0; k < fan.length; k += 2) {
            difference += fan[k] - fan[k + 1];
        }
        return difference != 0;
    }

    boolean isBoundaryEdge(int a, int b) {
        return (opposite(a, b) == NONE) != (opposite(b, a) == NONE);
    }

    /** Returns a triangle's normal, whose length is twice its area. */
    Vector3 normal(int a, int b, int c) {
        return point(b).minus(point(a)).cross(point(c).minus(point(a)));
    }

    /** Returns the surface, without the nodes that are no longer in it. */
    TriangleMesh triangles() {
        int[] used = IntStream.range(0, nodeCount())
                .filter(node -> fan(node).length > 0)
                .toArray();
        double[] coordinates = new double[3 * used.length];
        IntStream.Builder corners = IntStream.builder();
        for (int index = 0; index < used.length; index++) {
            int a = used[index];
            point(a).store(coordinates, index);
            int[] fan = fan(a);
            for (int k = 0; k < fan.length; k += 2) {
                if (a < fan[k] && a < fan[k + 1]) {
                    corners.add(a).add(fan[k]).add(fan[k + 1]);
                }
            }
        }
        return new TriangleMesh(
                coordinates,
                corners.build().map(node -> Arrays.binarySearch(used, node)).toArray());
    }

    private int find(int a, int b) {
        int[] fan = fan(a);
        for (int k = 0; k < fan.length; k += 2) {
            if (fan[k] == b) {
                return k;
            }
        }
        return NONE;
    }

    private void link(int a, int b, int c) {
        int[] fan = Arrays.copyOf(fan(a), fan(a).length + 2);
        fan[fan.length - 2] = b;
        fan[fan.length - 1] = c;
        fans.set(a, fan);
    }

    private void unlink(int a, int b) {
        int k = find(a, b);
        int[] fan = Arrays.copyOf(fan(a), fan(a).length - 2);
        System.arraycopy(fan(a), k + 2, fan, k, fan.length - k);
        fans.set(a, fan);
    }
}
