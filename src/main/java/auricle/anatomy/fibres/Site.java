package auricle.anatomy.fibres;

import auricle.input.Place;
import auricle.mesh.Vector3;

/** How a user names a landmark. The place is the option that does. */
public sealed interface Site {
    Place place();

    /** An opening, counted from 1 for the widest. */
    record Numbered(int number, Place place) implements Site {}

    /** The opening whose centre is nearer to this point, in mm, than the wall is; or else the wall there. */
    record Near(Vector3 point, Place place) implements Site {}

    /** The atrium has no such part. */
    record Absent(Place place) implements Site {}
}
