package auricle.mesh.generate;

import auricle.mesh.Vector3;

/** A straight, tapering tube with round ends. Lengths are in mm. */
record TaperedCapsule(Vector3 base, double baseRadius, Vector3 tip, double tipRadius) {
    Vector3 axis() {
        return tip.minus(base).unit();
    }

    /** Returns the approximate signed distance from the wall, which is negative inside. */
    double levelSet(Vector3 point) {
        Vector3 span = tip.minus(base);
        Vector3 offset = point.minus(base);
        double fraction = Math.clamp(offset.dot(span) / span.dot(span), 0, 1);
        return offset.minus(span.times(fraction)).length() - (baseRadius + fraction * (tipRadius - baseRadius));
    }
}
