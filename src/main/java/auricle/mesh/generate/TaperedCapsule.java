package auricle.mesh.generate;

import auricle.mesh.Vector3;

/** A straight, tapering tube with round ends. Lengths are in mm. */
record TaperedCapsule(Vector3 base, double baseRadius, Vector3 tip, double tipRadius) {
    Vector3 axis() {
        return tip.minus(base).unit();
    }

    /** Roughly the distance from the wall, negative inside. */
    double height(Vector3 point) {
        Vector3 span = tip.minus(base);
        Vector3 offset = point.minus(base);
        double share = Math.clamp(offset.dot(span) / span.dot(span), 0, 1);
        return offset.minus(span.times(share)).length() - (baseRadius + share * (tipRadius - baseRadius));
    }
}
