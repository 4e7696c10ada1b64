package auricle.measure.maps;

import auricle.fem.Simplex;
import auricle.mesh.Mesh;
import auricle.monitor.Monitor;
import auricle.partition.Subdomain;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The conduction velocity 1 / |grad T|, from the local activation times T.
 *
 * @param elements selects the elements over which the gradient is taken
 * @param activation gives T at the owned nodes
 */
public record ConductionVelocityMap(Subdomain subdomain, IntPredicate elements, Supplier<double[]> activation)
        implements Monitor {
    @Override
    public Map<String, double[]> maps() {
        return Map.of("velocity", map(activation.get()));
    }

    /**
     * Collective. At each owned node, |grad T| is the mean over the wholly activated elements around it, weighted by
     * size. A mean of the vectors would cancel where wavefronts collide or a surface folds.
     *
     * @return NaN where there is no such element, or all were activated at one instant
     */
    private double[] map(double[] ownedTimes) {
        Mesh mesh = subdomain.part().mesh();
        double[] times = subdomain.halo().extended(ownedTimes);
        double[] sizes = new double[times.length];
        double[] slowness = new double[times.length];
        for (int element = 0; element < mesh.elementCount(); element++) {
            double[] corners = new double[mesh.cornerCount(element)];
            for (int corner = 0; corner < corners.length; corner++) {
                corners[corner] = times[mesh.node(element, corner)];
            }
            double gradientNorm = elements.test(element)
                    ? Simplex.of(mesh, element).gradient(corners).length()
                    : Double.NaN;
            if (!Double.isNaN(gradientNorm)) {
                double size = mesh.measure(element);
                for (int corner = 0; corner < corners.length; corner++) {
                    sizes[mesh.node(element, corner)] += size;
                    slowness[mesh.node(element, corner)] += size * gradientNorm;
                }
            }
        }
        return IntStream.range(0, ownedTimes.length)
                .mapToDouble(node -> slowness[node] > 0 ? sizes[node] / slowness[node] : Double.NaN)
                .toArray();
    }
}
