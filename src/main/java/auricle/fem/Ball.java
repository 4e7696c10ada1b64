package auricle.fem;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The mean of a nodal field over the part of a mesh that lies in a ball. Each rank holds the weights of its own nodes.
 *
 * @param shell the owned nodes just outside the ball, within about twice its radius
 */
public record Ball(int[] nodes, double[] weights, int[] shell) {
    /** Integration uses this many sample points along a radius, but at most {@link #MAX_SAMPLES} along an edge. */
    private static final double SAMPLES = 8;

    private static final int MAX_SAMPLES = 24;

    /**
     * Collective. A ball that is too small for its element to resolve becomes the point at its centre.
     *
     * @param elements the elements within twice the radius
     * @param section turns an element's measure into a volume
     */
    public static Ball of(
            Subdomain subdomain,
            int[] elements,
            IntToDoubleFunction section,
            PointInterpolation point,
            Vector3 centre,
            double radius) {
        Mesh mesh = subdomain.part().mesh();
        SortedMap<Integer, Double> integrals = new TreeMap<>();
        for (int element : elements) {
            double[] fractions = basisIntegrals(Simplex.of(mesh, element), centre, radius);
            for (int corner = 0; corner < fractions.length; corner++) {
                if (fractions[corner] > 0 && mesh.node(element, corner) < subdomain.ownedCount()) {
                    double volume = section.applyAsDouble(element) * mesh.measure(element);
                    integrals.merge(mesh.node(element, corner), fractions[corner] * volume, Double::sum);
                }
            }
        }
        double volume = subdomain
                .comm()
                .sum(integrals.values().stream().mapToDouble(x -> x).sum());
        int[] nodes = volume == 0
                ? point.nodes()
                : integrals.keySet().stream().mapToInt(x -> x).toArray();
        double[] weights = volume == 0
                ? point.weights()
                : integrals.values().stream().mapToDouble(x -> x / volume).toArray();
        int[] shell = IntStream.of(elements)
                .flatMap(element ->
                        Arrays.stream(mesh.connectivity(), mesh.starts()[element], mesh.starts()[element + 1]))
                .filter(node -> node < subdomain.ownedCount() && !integrals.containsKey(node))
                .distinct()
                .filter(node -> mesh.point(node).minus(centre).length() <= 2 * radius + point.elementSize())
                .filter(node -> IntStream.of(point.nodes()).noneMatch(corner -> corner == node))
                .toArray();
        return new Ball(nodes, weights, shell);
    }

    /** Returns this rank's partial sum. The mean is the sum over all ranks. */
    public double partialSum(double[] field) {
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += weights[k] * field[nodes[k]];
        }
        return sum;
    }

    /** Spreads a load evenly over the ball. */
    public void add(double load, double[] nodal) {
        for (int k = 0; k < nodes.length; k++) {
            nodal[nodes[k]] += weights[k] * load;
        }
    }

    /** Returns the integral of each corner's basis function over the ball, as a fraction of the simplex's measure. */
    private static double[] basisIntegrals(Simplex simplex, Vector3 centre, double radius) {
        int corners = simplex.corners().length;
        double[] integrals = new double[corners];
        double edge = simplex.longestEdge();
        if (simplex.corners()[0].minus(centre).length() > radius + edge) {
            return integrals;
        }
        // The samples are the centroids of the upright sub-simplices that result from cutting each edge into n.
        int n = (int) Math.min(MAX_SAMPLES, Math.ceil(SAMPLES * edge / radius));
        int samples = 0;
        double[] at = new double[corners];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < (corners > 2 ? n - i : 1); j++) {
                for (int k = 0; k < (corners > 3 ? n - i - j : 1); k++, samples++) {
                    for (int corner = 0; corner < corners; corner++) {
                        int steps = corner == 0 ? n - 1 - i - j - k : corner == 1 ? i : corner == 2 ? j : k;
                        at[corner] = (steps + 1.0 / corners) / n;
                    }
                    boolean inside = simplex.point(at).minus(centre).length() <= radius;
                    for (int corner = 0; corner < corners && inside; corner++) {
                        integrals[corner] += at[corner];
                    }
                }
            }
        }
        for (int corner = 0; corner < corners; corner++) {
            integrals[corner] /= samples;
        }
        return integrals;
    }
}
