package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.fem.PointInterpolation;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import auricle.tissue.model.Domain;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A named point of the mesh.
 *
 * @param inMyocardium false in the bath, where there is no membrane
 */
public record Probe(String name, PointInterpolation point, boolean inMyocardium) {
    /** Collective. */
    public static Probe locate(Case.Probe given, Domain domain, BoundingBox extent, RunLog observer) {
        return locate(given, domain.subdomain(), domain::conducts, extent, observer);
    }

    /** Collective. Among some elements of a subdomain, whose first group of nodes has cells. */
    static Probe locate(
            Case.Probe given, Subdomain subdomain, IntPredicate elements, BoundingBox extent, RunLog observer) {
        PointInterpolation point = PointInterpolation.nearest(subdomain, elements, Vector3.at(given.at(), 0));
        String away =
                "the probe \"" + given.name() + "\" lies " + Numbers.rounded(point.distance(), 3) + " mm from the mesh";
        if (point.distance() > extent.diagonal()) {
            throw new BadInputException(
                    given.place(), away + ", which is more than its size", "Move it. " + extent.hint());
        }
        if (point.distance() > point.elementSize()) {
            observer.warn(given.place() + ": " + away + ", and reads at its nearest point.");
        }
        boolean inBath = subdomain
                .comm()
                .any(Arrays.stream(point.nodes())
                        .anyMatch(node -> node >= subdomain.groupStarts()[1]));
        return new Probe(given.name(), point, !inBath);
    }
}
