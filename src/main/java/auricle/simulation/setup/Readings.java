package auricle.simulation.setup;

import auricle.casefile.Measurements.Velocity;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import auricle.simulation.output.Summary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The figures that a run takes from the maps of one mesh. Every method is collective. */
public final class Readings {
    private final Subdomain subdomain;
    private final Communicator comm;
    private final List<Probe> probes;
    private final List<Velocity> velocities;
    private final double[] distances;

    Readings(Subdomain subdomain, List<Probe> probes, List<Velocity> velocities) {
        this.subdomain = subdomain;
        this.probes = probes;
        this.velocities = velocities;
        comm = subdomain.comm();
        distances = velocities.stream().mapToDouble(this::distance).toArray();
    }

    public List<Probe> probes() {
        return probes;
    }

    public Summary.Activation activation(double[] times) {
        double[] activated = Arrays.stream(times).filter(Double::isFinite).toArray();
        return new Summary.Activation(
                comm.total(subdomain.groupStarts()[1]),
                comm.total(activated.length),
                Summary.finite(comm.max(Arrays.stream(activated).max().orElse(Double.NEGATIVE_INFINITY))));
    }

    /** Each of the maps at each probe. */
    public Map<String, Summary.ProbeResult> atProbes(Map<String, double[]> made) {
        Map<String, Summary.ProbeResult> results = new LinkedHashMap<>();
        for (Probe probe : probes) {
            Map<String, @Nullable Double> values = new LinkedHashMap<>();
            made.forEach((name, map) ->
                    values.put(name, Summary.finite(comm.sum(probe.point().partialSum(map)))));
            results.put(probe.name(), new Summary.ProbeResult(values));
        }
        return results;
    }

    /** In mm/ms, and negative for a wave that went the other way. */
    public Map<String, @Nullable Double> velocities(double[] times) {
        Map<String, @Nullable Double> speeds = new LinkedHashMap<>();
        for (int k = 0; k < distances.length; k++) {
            Velocity velocity = velocities.get(k);
            speeds.put(velocity.name(), Summary.finite(distances[k] / change(velocity, times)));
        }
        return speeds;
    }

    /** Between the points at which the probes read, which need not be those that the case gave. */
    private double distance(Velocity velocity) {
        requireMyocardium(velocity.from(), velocity.place());
        requireMyocardium(velocity.to(), velocity.place());
        Mesh mesh = subdomain.part().mesh();
        Vector3 share = probes.get(velocity.to())
                .point()
                .position(mesh)
                .minus(probes.get(velocity.from()).point().position(mesh));
        double straight = new Vector3(comm.sum(share.x()), comm.sum(share.y()), comm.sum(share.z())).length();
        if (straight <= 1e-9 * probes.get(velocity.to()).point().elementSize()) {
            throw new BadInputException(
                    velocity.place(), "both probes read at one point of the mesh", "Move them apart.");
        }
        return velocity.distance().orElse(straight);
    }

    private double change(Velocity velocity, double[] field) {
        return comm.sum(probes.get(velocity.to()).point().partialSum(field)
                - probes.get(velocity.from()).point().partialSum(field));
    }

    public void requireMyocardium(int probe, SourceLocation place) {
        if (!probes.get(probe).inMyocardium()) {
            throw new BadInputException(
                    place,
                    "the probe " + Names.quote(probes.get(probe).name())
                            + " lies in the bath, which is never activated",
                    "Move it into the myocardium or onto its surface.");
        }
    }
}
