package auricle.measure;

import auricle.fem.PointInterpolation;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;

/**
 * A named point of the mesh.
 *
 * @param inMyocardium false in the bath, where there is no membrane
 */
public record Probe(String name, PointInterpolation point, boolean inMyocardium) {
    /** Refuses a probe in the bath, for a measure that needs an activation time there. */
    public void requireMyocardium(SourceLocation location) {
        if (!inMyocardium) {
            throw new BadInputException(
                    location,
                    "the probe " + Names.quote(name) + " lies in the bath, which is never activated",
                    "Move it into the myocardium or onto its surface.");
        }
    }
}
