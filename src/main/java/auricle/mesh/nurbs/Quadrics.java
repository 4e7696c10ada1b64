package auricle.mesh.nurbs;

import java.util.stream.DoubleStream;

/**
 * Builds exact single-patch shapes, with tag 1. The direction u runs along x on the plane, and around the z axis
 * otherwise.
 */
public final class Quadrics {
    private static final double CORNER_WEIGHT = Math.sqrt(0.5);

    /** A circle is four rational quadratic arcs. */
    private static final KnotVector CIRCLE = new KnotVector(2, new double[] {0, 0, 1, 1, 2, 2, 3, 3}, 4);

    private Quadrics() {}

    /** Returns a rectangle with a corner at the origin. */
    public static Patch plane(double length, double width) {
        double[] points = {0, 0, 0, 1, length, 0, 0, 1, 0, width, 0, 1, length, width, 0, 1};
        return new Patch(KnotVector.uniform(1, 1), KnotVector.uniform(1, 1), points, 1);
    }

    /** Returns a cylinder that starts at z = 0, and is open at both ends. */
    public static Patch cylinder(double radius, double length) {
        return revolved(KnotVector.uniform(1, 1), new double[][] {{radius, 0, 1}, {radius, length, 1}});
    }

    /** Returns a sphere about the origin, with two collapsed poles. */
    public static Patch sphere(double r) {
        double[][] meridian = {{0, -r, 1}, {r, -r, CORNER_WEIGHT}, {r, 0, 1}, {r, r, CORNER_WEIGHT}, {0, r, 1}};
        return revolved(new KnotVector(2, new double[] {0, 0, 0, 1, 1, 2, 2, 2}, 0), meridian);
    }

    /** Each control point of the meridian is a radius, a height and a weight. */
    private static Patch revolved(KnotVector knots, double[][] meridian) {
        DoubleStream.Builder points = DoubleStream.builder();
        for (double[] control : meridian) {
            for (int k = 0; k < CIRCLE.count(); k++) {
                // A corner lies further out by as much as its weight is lower.
                double angle = (k + 1) * Math.PI / 4;
                double weight = control[2] * (k % 2 == 0 ? CORNER_WEIGHT : 1);
                double arm = control[2] * control[0];
                points.add(arm * Math.cos(angle))
                        .add(arm * Math.sin(angle))
                        .add(weight * control[1])
                        .add(weight);
            }
        }
        return new Patch(CIRCLE, knots, points.build().toArray(), 1);
    }
}
