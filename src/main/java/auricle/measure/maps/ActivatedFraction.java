package auricle.measure.maps;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The fraction of a mesh's volume that has been activated, over time.
 *
 * @param section the factor from an element's measure to its volume; 0 for an element that does not count
 * @param times the LAT of each owned node, or NaN if it was never activated
 */
public record ActivatedFraction(Subdomain subdomain, IntToDoubleFunction section, double[] times) {
    /** This is the time between rows, in ms. It grows tenfold until the rows fit within the maximum. */
    private static final double INTERVAL = 0.1;

    private static final int MAX_ROWS = 5000;

    /** Collective. Returns rows of a time and each mesh's activated fraction, from 0 to the last activation. */
    public static double[] rows(List<ActivatedFraction> meshes) {
        double last = meshes.getFirst()
                .subdomain
                .comm()
                .max(meshes.stream()
                        .flatMapToDouble(mesh -> Arrays.stream(mesh.times))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        double interval = INTERVAL * Math.pow(10, Math.max(0, Math.ceil(Math.log10(last / INTERVAL / MAX_ROWS))));
        int count = (int) Math.ceil(last / interval) + 1;
        List<double[]> columns =
                meshes.stream().map(mesh -> mesh.fractions(interval, count)).toList();
        int width = 1 + columns.size();
        return IntStream.range(0, count * width)
                .mapToDouble(k ->
                        k % width == 0 ? Math.floorDiv(k, width) * interval : columns.get(k % width - 1)[k / width])
                .toArray();
    }

    private double[] fractions(double interval, int count) {
        Mesh mesh = subdomain.part().mesh();
        // The last bin holds what was never activated.
        double[] volumes = new double[count + 1];
        for (int element = 0; element < mesh.elementCount(); element++) {
            double nodalVolume = section.applyAsDouble(element) * mesh.measure(element) / mesh.cornerCount(element);
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                int node = mesh.node(element, corner);
                if (node < subdomain.ownedCount()) {
                    volumes[Double.isNaN(times[node]) ? count : (int) Math.ceil(times[node] / interval)] += nodalVolume;
                }
            }
        }
        subdomain.comm().allReduce(Communicator.Reduction.SUM, volumes, volumes.length);
        for (int bin = 1; bin <= count; bin++) {
            volumes[bin] += volumes[bin - 1];
        }
        return Arrays.stream(volumes).map(volume -> volume / volumes[count]).toArray();
    }
}
