package auricle.mesh.generate;

import auricle.mesh.Vector3;
import java.util.function.ToDoubleFunction;

/**
 * The zero level set of a function, trimmed to where {@code trim} is not negative. Both functions are approximate
 * signed distances, in mm.
 *
 * @param levelSet negative inside the closed surface
 * @param trim negative in the openings, and so zero on their boundary loops
 */
record ImplicitSurface(ToDoubleFunction<Vector3> levelSet, ToDoubleFunction<Vector3> trim) {
    private static final double DIFFERENCE_STEP = 1e-6;
    private static final double TOLERANCE = 1e-4;
    private static final int MAX_STEPS = 20;

    /** Returns the outward unit normal. */
    Vector3 normal(Vector3 point) {
        return gradient(levelSet, point, levelSet.applyAsDouble(point)).unit();
    }

    /** Projects a point onto the surface, or onto its boundary, by Newton's method. */
    Vector3 project(Vector3 point, boolean ontoBoundary) {
        for (int step = 0; step < MAX_STEPS; step++) {
            double residual = levelSet.applyAsDouble(point);
            double trimResidual = ontoBoundary ? trim.applyAsDouble(point) : 0;
            if (Math.abs(residual) + Math.abs(trimResidual) < TOLERANCE) {
                break;
            }
            Vector3 normal = gradient(levelSet, point, residual);
            Vector3 move = normal.times(residual / normal.dot(normal));
            if (ontoBoundary) {
                Vector3 trimGradient = gradient(trim, point, trimResidual);
                Vector3 tangent = trimGradient.normalTo(normal.unit());
                move = move.plus(tangent.times((trimResidual - trimGradient.dot(move)) / tangent.dot(tangent)));
            }
            point = point.minus(move);
        }
        return point;
    }

    private static Vector3 gradient(ToDoubleFunction<Vector3> field, Vector3 p, double value) {
        return new Vector3(
                        field.applyAsDouble(new Vector3(p.x() + DIFFERENCE_STEP, p.y(), p.z())) - value,
                        field.applyAsDouble(new Vector3(p.x(), p.y() + DIFFERENCE_STEP, p.z())) - value,
                        field.applyAsDouble(new Vector3(p.x(), p.y(), p.z() + DIFFERENCE_STEP)) - value)
                .times(1 / DIFFERENCE_STEP);
    }
}
