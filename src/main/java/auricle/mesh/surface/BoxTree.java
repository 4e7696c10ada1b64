package auricle.mesh.surface;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A hierarchy of bounding boxes over triangles or lines, for nearest points and winding numbers. Queries may be concurrent. */
public final class BoxTree {
    private static final int LEAF = 4;

    /** Beyond this many of its radii a box's triangles count as one dipole (Barill et al. 2018). */
    private static final double FAR = 2.5;

    /** The nearest point, and the element that it lies on. */
    public record Foot(int element, Vector3 point, double distance) {}

    /** A range of {@code order}, with the sum of its triangles' vector areas. */
    private record Box(
            Vector3 centre,
            Vector3 half,
            Vector3 area,
            int from,
            int to,
            @Nullable Box left,
            @Nullable Box right) {
        double squareDistance(Vector3 p) {
            double x = Math.max(0, Math.abs(p.x() - centre.x()) - half.x());
            double y = Math.max(0, Math.abs(p.y() - centre.y()) - half.y());
            double z = Math.max(0, Math.abs(p.z() - centre.z()) - half.z());
            return x * x + y * y + z * z;
        }
    }

    private final Mesh mesh;
    private final Integer[] order;
    private final Box root;

    /** The mesh has at least one element. */
    public BoxTree(Mesh mesh) {
        this.mesh = mesh;
        order = IntStream.range(0, mesh.elementCount()).boxed().toArray(Integer[]::new);
        root = build(IntStream.range(0, order.length).mapToObj(mesh::centre).toArray(Vector3[]::new), 0, order.length);
    }

    public Foot nearest(Vector3 point) {
        return search(root, point, new Foot(-1, point, Double.POSITIVE_INFINITY));
    }

    /** Near 1 inside a closed surface that faces outwards, and near 0 outside it. */
    public double winding(Vector3 point) {
        return solidAngle(root, point) / (4 * Math.PI);
    }

    private Box build(Vector3[] centres, int from, int to) {
        double[] low = new double[3];
        double[] high = new double[3];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        Vector3 area = Vector3.ZERO;
        for (int k = from; k < to; k++) {
            for (int corner = 0; corner < mesh.cornerCount(order[k]); corner++) {
                for (int axis = 0; axis < 3; axis++) {
                    double x = mesh.coordinate(mesh.node(order[k], corner), axis);
                    low[axis] = Math.min(low[axis], x);
                    high[axis] = Math.max(high[axis], x);
                }
            }
            area = mesh.cornerCount(order[k]) == 3
                    ? area.plus(mesh.normal(order[k]).times(0.5))
                    : area;
        }
        Vector3 half = Vector3.at(high, 0).minus(Vector3.at(low, 0)).times(0.5);
        Vector3 centre = Vector3.at(low, 0).plus(half);
        if (to - from <= LEAF) {
            return new Box(centre, half, area, from, to, null, null);
        }
        ToDoubleFunction<Vector3> longest =
                half.x() >= Math.max(half.y(), half.z()) ? Vector3::x : half.y() >= half.z() ? Vector3::y : Vector3::z;
        Arrays.sort(order, from, to, Comparator.comparingDouble(element -> longest.applyAsDouble(centres[element])));
        int middle = (from + to) >>> 1;
        return new Box(centre, half, area, from, to, build(centres, from, middle), build(centres, middle, to));
    }

    private Foot search(Box box, Vector3 point, Foot best) {
        if (box.left == null || box.right == null) {
            for (int k = box.from; k < box.to; k++) {
                Vector3 foot = nearestOn(order[k], point);
                double distance = foot.minus(point).length();
                best = distance < best.distance ? new Foot(order[k], foot, distance) : best;
            }
            return best;
        }
        double toLeft = box.left.squareDistance(point);
        double toRight = box.right.squareDistance(point);
        if (Math.min(toLeft, toRight) < best.distance * best.distance) {
            best = search(toLeft <= toRight ? box.left : box.right, point, best);
        }
        if (Math.max(toLeft, toRight) < best.distance * best.distance) {
            best = search(toLeft <= toRight ? box.right : box.left, point, best);
        }
        return best;
    }

    /** Outside a triangle, the nearest point is on a side that has the point beyond it. */
    private Vector3 nearestOn(int element, Vector3 point) {
        if (mesh.cornerCount(element) == 2) {
            return nearestOnSide(element, 0, 1, point);
        }
        Vector3 normal = mesh.normal(element);
        Vector3 best = point;
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < 3; corner++) {
            Vector3 a = mesh.point(mesh.node(element, corner));
            if (mesh.point(mesh.node(element, (corner + 1) % 3))
                            .minus(a)
                            .cross(point.minus(a))
                            .dot(normal)
                    <= 0) {
                Vector3 foot = nearestOnSide(element, corner, (corner + 1) % 3, point);
                double distance = foot.minus(point).length();
                if (distance < least) {
                    least = distance;
                    best = foot;
                }
            }
        }
        if (least < Double.POSITIVE_INFINITY) {
            return best;
        }
        return point.minus(
                normal.times(point.minus(mesh.point(mesh.node(element, 0))).dot(normal) / normal.dot(normal)));
    }

    private Vector3 nearestOnSide(int element, int from, int to, Vector3 point) {
        Vector3 a = mesh.point(mesh.node(element, from));
        Vector3 side = mesh.point(mesh.node(element, to)).minus(a);
        return a.plus(
                side.times(Math.clamp(point.minus(a).dot(side) / Math.max(side.dot(side), Double.MIN_NORMAL), 0, 1)));
    }

    private double solidAngle(Box box, Vector3 point) {
        Vector3 offset = box.centre.minus(point);
        double square = offset.dot(offset);
        if (square > FAR * FAR * box.half.dot(box.half)) {
            return box.area.dot(offset) / (square * Math.sqrt(square));
        }
        if (box.left != null && box.right != null) {
            return solidAngle(box.left, point) + solidAngle(box.right, point);
        }
        double angle = 0;
        for (int k = box.from; k < box.to; k++) {
            // Van Oosterom and Strackee (1983).
            Vector3 a = mesh.point(mesh.node(order[k], 0)).minus(point).unit();
            Vector3 b = mesh.point(mesh.node(order[k], 1)).minus(point).unit();
            Vector3 c = mesh.point(mesh.node(order[k], 2)).minus(point).unit();
            angle += 2 * Math.atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
        }
        return angle;
    }
}
