package auricle.simulation.output;

import auricle.casefile.Measurements.Velocity;
import auricle.comm.Communicator;
import auricle.fem.PointInterpolation;
import auricle.input.BadInputException;
import auricle.measure.Probe;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.monitor.Summary;
import auricle.partition.Subdomain;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Adds the conduction velocities between pairs of probes to the summary, in mm/ms. A velocity is negative if the second
 * probe activates first.
 */
final class ProbeVelocities implements Monitor {
    private static final String ENTRY = "velocities";

    static final Outputs OUTPUTS = Outputs.of().withEntry(ENTRY, Map.of());

    private final Subdomain subdomain;
    private final List<Probe> probes;
    private final List<Velocity> velocities;
    private final Supplier<double[]> activation;
    private final double[] distances;

    /** Collective. */
    ProbeVelocities(Subdomain subdomain, List<Probe> probes, List<Velocity> velocities, Supplier<double[]> activation) {
        this.subdomain = subdomain;
        this.probes = probes;
        this.velocities = velocities;
        this.activation = activation;
        distances = velocities.stream().mapToDouble(this::distance).toArray();
    }

    @Override
    public void summarise(Summary summary) {
        double[] times = activation.get();
        for (int k = 0; k < distances.length; k++) {
            Velocity velocity = velocities.get(k);
            double delay = subdomain
                    .comm()
                    .sum(point(velocity.to()).partialSum(times)
                            - point(velocity.from()).partialSum(times));
            summary.put(ENTRY, velocity.name(), Summary.finite(distances[k] / delay));
        }
    }

    /** The distance lies between the points at which the probes read, which need not be those that the case gave. */
    private double distance(Velocity velocity) {
        probes.get(velocity.from()).requireMyocardium(velocity.location());
        probes.get(velocity.to()).requireMyocardium(velocity.location());
        Mesh mesh = subdomain.part().mesh();
        Communicator comm = subdomain.comm();
        Vector3 own =
                point(velocity.to()).position(mesh).minus(point(velocity.from()).position(mesh));
        double straight = new Vector3(comm.sum(own.x()), comm.sum(own.y()), comm.sum(own.z())).length();
        if (straight <= 1e-9 * point(velocity.to()).elementSize()) {
            throw new BadInputException(
                    velocity.location(), "both probes read at one point of the mesh", "Move them apart.");
        }
        return velocity.distance().orElse(straight);
    }

    private PointInterpolation point(int probe) {
        return probes.get(probe).point();
    }
}
