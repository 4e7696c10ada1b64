package auricle.anatomy.fibres;

import auricle.input.SourceLocation;
import auricle.mesh.Vector3;

/** A landmark as the user specifies it. The place is the command-line option. */
public sealed interface LandmarkSpec {
    SourceLocation location();

    /** An opening, counted from 1 for the widest. */
    record Numbered(int number, SourceLocation location) implements LandmarkSpec {}

    /** The opening whose centre is nearer to this point, in mm, than the wall is; or else the wall there. */
    record Near(Vector3 point, SourceLocation location) implements LandmarkSpec {}

    /** The atrium has no such part. */
    record Absent(SourceLocation location) implements LandmarkSpec {}
}
