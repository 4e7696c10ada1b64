package auricle.mesh;

/**
 * The conduction velocities of a plane wave, in mm/ms, on the axes of an element's fibre, its sheet and their normal.
 */
public record ConductionVelocity(double along, double across, double normal) {
    public static ConductionVelocity isotropic(double velocity) {
        return new ConductionVelocity(velocity, velocity, velocity);
    }

    /** The tensor D of the eikonal equation grad T . D grad T = 1, which transforms as a conductivity does. */
    public Conductivity squared() {
        return new Conductivity(along * along, across * across, normal * normal);
    }
}
