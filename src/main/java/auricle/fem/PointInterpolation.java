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
        Communicator comm = subdomain.comm();
        byte[] outcodes = outcodes(mesh, target, comm.min(nearestCorner(mesh, elements, target)));
        for (int element : elements) {
            if (meetsCube(mesh, element, outcodes)) {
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
        int node = -1;
        for (int element : elements) {
            if (mesh.node(element, 0) != node) {
                node = mesh.node(element, 0);
                Vector3 offset = mesh.point(node).minus(target);
                least = Math.min(least, offset.dot(offset));
            }
        }
        // The margin keeps rounding from hiding an element that ties.
        return Math.sqrt(least) * (1 + 1e-9) + 1e-9;
    }

    /** Returns for each node a bit for each face of a cube that it lies beyond, as in Cohen-Sutherland clipping. */
    private static byte[] outcodes(Mesh mesh, Vector3 centre, double halfWidth) {
        byte[] codes = new byte[mesh.nodeCount()];
        for (int node = 0; node < codes.length; node++) {
            codes[node] = (byte) (outcode(mesh.coordinate(node, 0), centre.x(), halfWidth)
                    | (outcode(mesh.coordinate(node, 1), centre.y(), halfWidth) << 2)
                    | (outcode(mesh.coordinate(node, 2), centre.z(), halfWidth) << 4));
        }
        return codes;
    }

    private static int outcode(double x, double centre, double halfWidth) {
        return (x <= centre + halfWidth ? 0 : 1) | (x >= centre - halfWidth ? 0 : 2);
    }

    /** An element's bounding box meets the cube unless all its corners lie beyond one face. */
    private static boolean meetsCube(Mesh mesh, int element, byte[] outcodes) {
        int shared = -1;
        for (int k = mesh.starts()[element]; k < mesh.starts()[element + 1]; k++) {
            shared &= outcodes[mesh.connectivity()[k]];
        }
        return shared == 0;
    }
}
