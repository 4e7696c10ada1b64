package auricle.fem;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Interpolation at the point of a mesh that is nearest to a target. Each rank holds the weights of the nodes that it
 * owns, and the value is the sum of the ranks' partial sums.
 *
 * @param element the element that contains the point, or -1 on a rank that lacks it
 * @param distance from the target to that point
 * @param elementSize the longest edge of that element
 */
public record PointInterpolation(int[] nodes, double[] weights, int element, double distance, double elementSize) {
    /** A point this close to a facet is on it, and does not read the opposite corner, which may hold NaN. */
    private static final double NEGLIGIBLE = 1e-6;

    /** Collective. Searches the elements that pass the test, of which there must be one. */
    public static PointInterpolation nearest(Subdomain subdomain, IntPredicate elements, Vector3 target) {
        int count = subdomain.part().mesh().elementCount();
        return nearest(subdomain, IntStream.range(0, count).filter(elements).toArray(), target);
    }

    /** Collective. Searches the given elements. If no rank has any, the distance is infinite. */
    public static PointInterpolation nearest(Subdomain subdomain, int[] elements, Vector3 target) {
        Mesh mesh = subdomain.part().mesh();
        long[] ids = subdomain.part().elementIds();
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        double bound = nearestCorner(mesh, elements, target);
        for (int element : elements) {
            if (isWithin(bound, mesh, element, target)) {
                Simplex simplex = Simplex.of(mesh, element);
                double distance =
                        simplex.point(simplex.nearest(target)).minus(target).length();
                if (distance < least || (distance == least && ids[element] < ids[best])) {
                    least = distance;
                    best = element;
                }
            }
        }
        // Every rank that owns a corner of the nearest element holds that element, and has found it too.
        Communicator comm = subdomain.comm();
        double distance = comm.min(least);
        double id = least == distance && best >= 0 ? (double) ids[best] : Double.POSITIVE_INFINITY;
        boolean holds = comm.min(id) == id && best >= 0;
        double size = comm.max(holds ? Simplex.of(mesh, best).longestEdge() : 0);
        if (!holds) {
            return new PointInterpolation(new int[0], new double[0], -1, distance, size);
        }
        int element = best;
        double[] barycentric = Simplex.of(mesh, element).nearest(target);
        int[] corners = IntStream.range(0, barycentric.length)
                .filter(c -> barycentric[c] > NEGLIGIBLE)
                .toArray();
        double total = IntStream.of(corners).mapToDouble(c -> barycentric[c]).sum();
        int[] owned = IntStream.of(corners)
                .filter(c -> mesh.node(element, c) < subdomain.ownedCount())
                .toArray();
        return new PointInterpolation(
                IntStream.of(owned).map(c -> mesh.node(element, c)).toArray(),
                IntStream.of(owned).mapToDouble(c -> barycentric[c] / total).toArray(),
                element,
                distance,
                size);
    }

    /** Returns this rank's partial sum of the interpolated value of a nodal field. */
    public double partialSum(double[] field) {
        return partialSum(node -> field[node]);
    }

    public double partialSum(IntToDoubleFunction field) {
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += weights[k] * field.applyAsDouble(nodes[k]);
        }
        return sum;
    }

    /** Returns this rank's partial sum of the point's coordinates. */
    public Vector3 position(Mesh mesh) {
        Vector3 sum = Vector3.ZERO;
        for (int k = 0; k < nodes.length; k++) {
            sum = sum.plus(mesh.point(nodes[k]).times(weights[k]));
        }
        return sum;
    }

    private static double nearestCorner(Mesh mesh, int[] elements, Vector3 target) {
        double least = Double.POSITIVE_INFINITY;
        for (int element : elements) {
            Vector3 offset = mesh.point(mesh.node(element, 0)).minus(target);
            least = Math.min(least, offset.dot(offset));
        }
        // The margin keeps rounding from hiding an element that ties.
        return Math.sqrt(least) * (1 + 1e-9) + 1e-9;
    }

    /** Tests whether the element's bounding box comes within a distance of the target on every axis. */
    private static boolean isWithin(double distance, Mesh mesh, int element, Vector3 target) {
        for (int axis = 0; axis < 3; axis++) {
            double at = axis == 0 ? target.x() : axis == 1 ? target.y() : target.z();
            boolean reachesDown = false;
            boolean reachesUp = false;
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                double x = mesh.coordinate(mesh.node(element, corner), axis);
                reachesDown |= x <= at + distance;
                reachesUp |= x >= at - distance;
            }
            if (!(reachesDown && reachesUp)) {
                return false;
            }
        }
        return true;
    }
}
