package auricle.anatomy;

import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.mesh.ShapeQuality;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** A tetrahedral mesh under construction. All its elements have positive volume. */
final class TetMeshBuilder {
    private double[] coordinates = new double[3 * 1024];
    private int[] corners = new int[4 * 1024];
    private int nodeCount;
    private int count;

    int nodeCount() {
        return nodeCount;
    }

    int count() {
        return count;
    }

    int node(int element, int corner) {
        return corners[4 * element + corner];
    }

    Vector3 point(int node) {
        return Vector3.at(coordinates, node);
    }

    void move(int node, Vector3 point) {
        point.store(coordinates, node);
    }

    int addNode(Vector3 point) {
        if (3 * nodeCount == coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 3 * (nodeCount + nodeCount / 2));
        }
        move(nodeCount, point);
        return nodeCount++;
    }

    /** Adds a tetrahedron whose corners are in any order. */
    void addOriented(int a, int b, int c, int d) {
        boolean isPositive = ShapeQuality.signed(point(a), point(b), point(c), point(d)) > 0;
        int at = 4 * append();
        corners[at] = a;
        corners[at + 1] = b;
        corners[at + 2] = isPositive ? c : d;
        corners[at + 3] = isPositive ? d : c;
    }

    /** Halves an element at a node between two of its corners. One half takes its place, and the other is the last. */
    void split(int element, int first, int second, int node) {
        int half = append();
        System.arraycopy(corners, 4 * element, corners, 4 * half, 4);
        corners[4 * element + first] = node;
        corners[4 * half + second] = node;
    }

    /** Drops the other elements, and compacts the list. The test sees each element before any later one has moved. */
    void retain(IntPredicate kept) {
        int size = 0;
        for (int element = 0; element < count; element++) {
            if (kept.test(element)) {
                System.arraycopy(corners, 4 * element, corners, 4 * size++, 4);
            }
        }
        count = size;
    }

    Vector3 centre(int element) {
        return point(node(element, 0))
                .plus(point(node(element, 1)))
                .plus(point(node(element, 2)))
                .plus(point(node(element, 3)))
                .times(0.25);
    }

    double quality(int element) {
        return ShapeQuality.signed(
                point(node(element, 0)), point(node(element, 1)), point(node(element, 2)), point(node(element, 3)));
    }

    /** Returns the quality of the worst element around a node. */
    double quality(Incidence around, int node) {
        double worst = 1;
        for (int k = around.start(node); k < around.end(node); k++) {
            worst = Math.min(worst, quality(around.element(k)));
        }
        return worst;
    }

    /** Returns a copy, with tags of zero. */
    Mesh mesh() {
        return Mesh.uniform(
                Arrays.copyOf(coordinates, 3 * nodeCount), 4, Arrays.copyOf(corners, 4 * count), new int[count]);
    }

    private int append() {
        if (4 * count == corners.length) {
            corners = Arrays.copyOf(corners, Math.multiplyExact(4, count + count / 2));
        }
        return count++;
    }
}
