package auricle.mesh.generate;

import auricle.mesh.Vector3;

/** The weighted mean of axial (unsigned) directions in a plane, found by averaging their doubled angles. */
final class AxialMean {
    private final Vector3 first;
    private final Vector3 second;
    private double cosine;
    private double sine;

    AxialMean(Vector3 normal) {
        first = normal.cross(Math.abs(normal.x()) < 0.5 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0))
                .unit();
        second = normal.cross(first);
    }

    /** Adds a direction, weighted also by its squared length in the plane. */
    void add(Vector3 direction, double weight) {
        double u = direction.dot(first);
        double v = direction.dot(second);
        cosine += weight * (u * u - v * v);
        sine += weight * 2 * u * v;
    }

    /** Returns the mean as a unit vector. */
    Vector3 mean() {
        double angle = StrictMath.atan2(sine, cosine) / 2;
        return first.times(StrictMath.cos(angle)).plus(second.times(StrictMath.sin(angle)));
    }
}
