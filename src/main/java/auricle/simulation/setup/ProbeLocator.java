package auricle.simulation.setup;

import auricle.fem.PointInterpolation;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.measure.Probe;
import auricle.measure.ProbeSpec;
import auricle.mesh.Vector3;
import auricle.monitor.RunLog;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Locates a case's probes in a mesh whose first group of nodes is excitable.
 *
 * @param elements selects the elements that are searched
 */
public record ProbeLocator(Subdomain subdomain, IntPredicate elements, BoundingBox bounds, RunLog log) {
    /** Collective. Locates a probe. One outside the mesh is moved to the nearest point of the mesh. */
    public Probe locate(ProbeSpec given) {
        PointInterpolation point = PointInterpolation.nearest(subdomain, elements, Vector3.at(given.at(), 0));
        String away =
                "the probe \"" + given.name() + "\" lies " + Numbers.rounded(point.distance(), 3) + " mm from the mesh";
        if (point.distance() > bounds.diagonal()) {
            throw new BadInputException(
                    given.location(), away + ", which is more than its size", "Move it. " + bounds.hint());
        }
        if (point.distance() > point.elementSize()) {
            log.warn(given.location() + ": " + away + ", and reads at its nearest point.");
        }
        boolean inBath = subdomain
                .comm()
                .any(Arrays.stream(point.nodes())
                        .anyMatch(node -> node >= subdomain.groupStarts()[1]));
        return new Probe(given.name(), point, !inBath);
    }
}
