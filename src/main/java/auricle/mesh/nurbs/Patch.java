package auricle.mesh.nurbs;

import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A tensor-product NURBS surface.
 *
 * @param points w x, w y, w z and w of each control point, with u varying fastest
 */
public record Patch(KnotVector u, KnotVector v, double[] points, int tag) {
    /**
     * The rational functions that are not zero at a point.
     *
     * @param controls their control points
     * @param derivativesU their derivatives in u
     * @param alongU the surface's tangent in u
     */
    record Sample(
            int[] controls,
            double[] values,
            double[] derivativesU,
            double[] derivativesV,
            Vector3 point,
            Vector3 alongU,
            Vector3 alongV) {}

    int count() {
        return u.count() * v.count();
    }

    KnotVector knots(int direction) {
        return direction == 0 ? u : v;
    }

    Vector3 control(int index) {
        return new Vector3(points[4 * index], points[4 * index + 1], points[4 * index + 2])
                .times(1 / points[4 * index + 3]);
    }

    /** Returns the control points of the functions that are not zero in a span. */
    int[] controls(int spanU, int spanV) {
        int width = u.degree() + 1;
        int[] controls = new int[width * (v.degree() + 1)];
        Arrays.setAll(
                controls,
                k -> u.wrap(spanU - u.degree() + k % width) + u.count() * v.wrap(spanV - v.degree() + k / width));
        return controls;
    }

    Vector3 point(double s, double t) {
        return sample(s, t).point();
    }

    Sample sample(double s, double t) {
        return sample(u.span(s), v.span(t), s, t);
    }

    Sample sample(int spanU, int spanV, double s, double t) {
        double[][] inU = u.basis(spanU, s);
        double[][] inV = v.basis(spanV, t);
        int[] controls = controls(spanU, spanV);
        // These hold the weighted tensor products and their two derivatives, and the sum of each.
        double[][] rational = new double[3][controls.length];
        double[] sums = new double[3];
        for (int k = 0; k < controls.length; k++) {
            for (int d = 0; d < 3; d++) {
                rational[d][k] =
                        points[4 * controls[k] + 3] * inU[d & 1][k % inU[0].length] * inV[d >> 1][k / inU[0].length];
                sums[d] += rational[d][k];
            }
        }
        Vector3[] geometry = {Vector3.ZERO, Vector3.ZERO, Vector3.ZERO};
        for (int k = 0; k < controls.length; k++) {
            Vector3 control = control(controls[k]);
            for (int d = 0; d < 3; d++) {
                rational[d][k] = (rational[d][k] - (d == 0 ? 0 : rational[0][k] * sums[d])) / sums[0];
                geometry[d] = geometry[d].plus(control.times(rational[d][k]));
            }
        }
        return new Sample(controls, rational[0], rational[1], rational[2], geometry[0], geometry[1], geometry[2]);
    }

    /** Elevates the degree to at least this in both directions, without changing the surface. */
    public Patch elevated(int degree) {
        if (Math.min(u.degree(), v.degree()) >= degree) {
            return this;
        }
        return refinedTo(u.degree() < degree ? u.elevated() : u, v.degree() < degree ? v.elevated() : v)
                .elevated(degree);
    }

    /** Inserts knots that cut each span into equal ones, without changing the surface. */
    public Patch divided(int subdivisionsU, int subdivisionsV) {
        return refinedTo(u.divided(subdivisionsU), v.divided(subdivisionsV));
    }

    Patch scaled(double factor) {
        double[] scaled = new double[points.length];
        Arrays.setAll(scaled, k -> k % 4 == 3 ? points[k] : factor * points[k]);
        return new Patch(u, v, scaled, tag);
    }

    private Patch refinedTo(KnotVector finerU, KnotVector finerV) {
        KnotVector.RefinementRow[] inU = IntStream.range(0, finerU.count())
                .mapToObj(i -> u.refinementRow(finerU, i))
                .toArray(KnotVector.RefinementRow[]::new);
        double[] finer = new double[4 * finerU.count() * finerV.count()];
        for (int j = 0; j < finerV.count(); j++) {
            KnotVector.RefinementRow inV = v.refinementRow(finerV, j);
            for (int i = 0; i < inU.length; i++) {
                int[] controls = controls(inU[i].first() + u.degree(), inV.first() + v.degree());
                for (int k = 0; k < 4 * controls.length; k++) {
                    int width = u.degree() + 1;
                    double weight = inU[i].weights()[k / 4 % width] * inV.weights()[k / 4 / width];
                    finer[4 * (i + inU.length * j) + k % 4] += weight * points[4 * controls[k / 4] + k % 4];
                }
            }
        }
        return new Patch(finerU, finerV, finer, tag);
    }
}
