package auricle.mesh.generate;

import auricle.mesh.Vector3;
import java.util.function.ToDoubleFunction;

/**
 * The points where {@code height} is zero and {@code margin} is not negative. Both are roughly distances, in mm.
 *
 * @param height negative inside the closed surface
 * @param margin negative in the openings, and so zero on their rims
 */
record ImplicitSurface(ToDoubleFunction<Vector3> height, ToDoubleFunction<Vector3> margin) {
    private static final double DIFFERENCE = 1e-6;
    private static final double CLOSE = 1e-4;
    private static final int MOST_STEPS = 20;

    /** Points outwards. */
    Vector3 normal(Vector3 point) {
        return gradient(height, point, height.applyAsDouble(point)).unit();
    }

    /** A point of the surface, or of a rim, close to the given one, by Newton's method. */
    Vector3 project(Vector3 point, boolean ontoRim) {
        for (int step = 0; step < MOST_STEPS; step++) {
            double above = height.applyAsDouble(point);
            double beside = ontoRim ? margin.applyAsDouble(point) : 0;
            if (Math.abs(above) + Math.abs(beside) < CLOSE) {
                break;
            }
            Vector3 up = gradient(height, point, above);
            Vector3 move = up.times(above / up.dot(up));
            if (ontoRim) {
                Vector3 away = gradient(margin, point, beside);
                Vector3 along = away.normalTo(up.unit());
                move = move.plus(along.times((beside - away.dot(move)) / along.dot(along)));
            }
            point = point.minus(move);
        }
        return point;
    }

    private static Vector3 gradient(ToDoubleFunction<Vector3> field, Vector3 p, double value) {
        return new Vector3(
                        field.applyAsDouble(new Vector3(p.x() + DIFFERENCE, p.y(), p.z())) - value,
                        field.applyAsDouble(new Vector3(p.x(), p.y() + DIFFERENCE, p.z())) - value,
                        field.applyAsDouble(new Vector3(p.x(), p.y(), p.z() + DIFFERENCE)) - value)
                .times(1 / DIFFERENCE);
    }
}
