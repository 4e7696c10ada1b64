package auricle.mesh.surface;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.surface.PackedTriangles.Search;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A bounding volume hierarchy (BVH) of axis-aligned boxes over triangles or lines, for closest points and generalised
 * winding numbers. Queries may be concurrent.
 */
public final class Bvh {
    private static final int LEAF_SIZE = 4;

    /** Beyond this many of its radii a box's triangles count as one dipole (Barill et al. 2018). */
    private static final double FAR_FIELD_RADII = 2.5;

    /** The nearest point, and the element that it lies on. */
    public record ClosestPoint(int element, Vector3 point, double distance) {}

    /** Box 1 holds all of these elements, and boxes 2n and 2n + 1 the halves of what box n holds. */
    private final int[] order;

    /** Each box has two vectors: its centre, and half its size. */
    private final double[] boxes;

    /** Each box has the sum of its triangles' vector areas. */
    private final double[] areas;

    private final PackedTriangles triangles;

    /** The mesh has at least one element. */
    public Bvh(Mesh mesh) {
        order = IntStream.range(0, mesh.elementCount()).toArray();
        int count = 4 * Integer.highestOneBit(Math.max(1, (order.length - 1) / LEAF_SIZE));
        boxes = new double[6 * count];
        areas = new double[3 * count];
        double[] centres = new double[3 * order.length];
        for (int element : order) {
            mesh.centre(element).store(centres, element);
        }
        build(mesh, centres, 1, 0, order.length);
        triangles = new PackedTriangles(mesh, order);
    }

    public ClosestPoint nearest(Vector3 point) {
        Search search = new Search(point);
        search(1, 0, order.length, search);
        return new ClosestPoint(order[search.triangle], search.closestPoint(), Math.sqrt(search.squaredDistance));
    }

    /**
     * Returns the generalised winding number: near 1 inside a closed surface that faces outwards, and near 0 outside.
     */
    public double windingNumber(Vector3 point) {
        return solidAngle(1, 0, order.length, point) / (4 * Math.PI);
    }

    private void build(Mesh mesh, double[] centres, int box, int from, int to) {
        int longest = 0;
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = from; k < to; k++) {
                for (int corner = 0; corner < mesh.cornerCount(order[k]); corner++) {
                    double x = mesh.coordinate(mesh.node(order[k], corner), axis);
                    low = Math.min(low, x);
                    high = Math.max(high, x);
                }
            }
            boxes[6 * box + axis] = (low + high) / 2;
            boxes[6 * box + 3 + axis] = (high - low) / 2;
            longest = boxes[6 * box + 3 + axis] > boxes[6 * box + 3 + longest] ? axis : longest;
        }
        if (to - from <= LEAF_SIZE) {
            for (int k = from; k < to; k++) {
                if (mesh.cornerCount(order[k]) == 3) {
                    Vector3.at(areas, box)
                            .plus(mesh.normal(order[k]).times(0.5))
                            .store(areas, box);
                }
            }
            return;
        }
        sort(centres, longest, box, from, to);
        int middle = (from + to) >>> 1;
        build(mesh, centres, 2 * box, from, middle);
        build(mesh, centres, 2 * box + 1, middle, to);
        Vector3.at(areas, 2 * box).plus(Vector3.at(areas, 2 * box + 1)).store(areas, box);
    }

    /**
     * Sorts elements along an axis, by keys with the quantised position in the high bits and the element in the low.
     */
    private void sort(double[] centres, int axis, int box, int from, int to) {
        double scale = Integer.MAX_VALUE / boxes[6 * box + 3 + axis];
        long[] keys = new long[to - from];
        for (int k = from; k < to; k++) {
            int position = (int) ((centres[3 * order[k] + axis] - boxes[6 * box + axis]) * scale);
            keys[k - from] = ((long) position << 32) | order[k];
        }
        Arrays.sort(keys);
        for (int k = from; k < to; k++) {
            order[k] = (int) keys[k - from];
        }
    }

    private void search(int box, int from, int to, Search search) {
        if (to - from <= LEAF_SIZE) {
            for (int k = from; k < to; k++) {
                triangles.updateClosest(k, search);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double toLeft = squaredDistanceToBox(2 * box, search);
        double toRight = squaredDistanceToBox(2 * box + 1, search);
        if (toLeft <= toRight && toLeft < search.squaredDistance) {
            search(2 * box, from, middle, search);
        }
        if (toRight < search.squaredDistance) {
            search(2 * box + 1, middle, to, search);
        }
        if (toLeft > toRight && toLeft < search.squaredDistance) {
            search(2 * box, from, middle, search);
        }
    }

    private double squaredDistanceToBox(int box, Search search) {
        double x = Math.abs(search.x - boxes[6 * box]) - boxes[6 * box + 3];
        double y = Math.abs(search.y - boxes[6 * box + 1]) - boxes[6 * box + 4];
        double z = Math.abs(search.z - boxes[6 * box + 2]) - boxes[6 * box + 5];
        // This gives twice the positive parts. Math.max is slower, because it handles NaN.
        x += Math.abs(x);
        y += Math.abs(y);
        z += Math.abs(z);
        return (x * x + y * y + z * z) / 4;
    }

    private double solidAngle(int box, int from, int to, Vector3 point) {
        Vector3 offset = Vector3.at(boxes, 2 * box).minus(point);
        Vector3 half = Vector3.at(boxes, 2 * box + 1);
        double squaredDistance = offset.dot(offset);
        if (squaredDistance > FAR_FIELD_RADII * FAR_FIELD_RADII * half.dot(half)) {
            return Vector3.at(areas, box).dot(offset) / (squaredDistance * Math.sqrt(squaredDistance));
        }
        if (to - from > LEAF_SIZE) {
            int middle = (from + to) >>> 1;
            return solidAngle(2 * box, from, middle, point) + solidAngle(2 * box + 1, middle, to, point);
        }
        double angle = 0;
        for (int k = from; k < to; k++) {
            angle += triangles.solidAngle(k, point);
        }
        return angle;
    }
}
