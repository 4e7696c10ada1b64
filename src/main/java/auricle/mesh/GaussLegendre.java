package auricle.mesh;

import java.util.List;
import java.util.stream.IntStream;

/** The Gauss-Legendre quadrature rule of n points on [0, 1], which is exact up to degree 2 n - 1. */
public record GaussLegendre(double[] points, double[] weights) {
    private static final List<GaussLegendre> RULES =
            IntStream.rangeClosed(1, 12).mapToObj(GaussLegendre::find).toList();

    /** Returns the rule of 1 to 12 points, which are in ascending order. */
    public static GaussLegendre of(int count) {
        return RULES.get(count - 1);
    }

    /** Finds the roots of the Legendre polynomial by Newton's method. */
    private static GaussLegendre find(int n) {
        var rule = new GaussLegendre(new double[n], new double[n]);
        for (int k = 0; k < n; k++) {
            double x = -StrictMath.cos(Math.PI * (k + 0.75) / (n + 0.5));
            double derivative = 1;
            for (int iteration = 0; iteration < 8; iteration++) {
                double value = 1;
                double previous = 0;
                for (int degree = 1; degree <= n; degree++) {
                    double next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
                    previous = value;
                    value = next;
                }
                derivative = n * (x * value - previous) / (x * x - 1);
                x -= value / derivative;
            }
            rule.points[k] = (1 + x) / 2;
            rule.weights[k] = 1 / ((1 - x * x) * derivative * derivative);
        }
        return rule;
    }
}
