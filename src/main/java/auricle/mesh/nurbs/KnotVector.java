package auricle.mesh.nurbs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The B-splines of one direction. Function j is not zero between knots j and j + degree + 1, so span i, which begins at
 * knot i, holds functions i - degree to i.
 *
 * @param values all knots of an open direction, or those of one period
 * @param period 0 for an open direction
 */
public record KnotVector(int degree, double[] values, double period) {
    public static final int MAX_DEGREE = 8;

    /** Open, with so many equal spans from 0 to 1. */
    static KnotVector uniform(int degree, int spans) {
        return new KnotVector(
                degree,
                IntStream.rangeClosed(-degree, spans + degree)
                        .mapToDouble(k -> Math.clamp((double) k / spans, 0, 1))
                        .toArray(),
                0);
    }

    boolean isPeriodic() {
        return period > 0;
    }

    /** Of functions, and so of control points. */
    public int count() {
        return isPeriodic() ? values.length : values.length - degree - 1;
    }

    /** The control point of a function. */
    int wrap(int function) {
        return Math.floorMod(function, count());
    }

    double knot(int index) {
        return values[Math.floorMod(index, values.length)] + period * Math.floorDiv(index, values.length);
    }

    /** Those that are not empty. */
    int[] spans() {
        return IntStream.range(isPeriodic() ? 0 : degree, count())
                .filter(i -> knot(i) < knot(i + 1))
                .toArray();
    }

    /** That which holds a parameter; an open direction's last holds its end too. */
    int span(double t) {
        int low = isPeriodic() ? count() * ((int) Math.floor((t - values[0]) / period) - 1) : degree;
        int high = isPeriodic() ? low + 3 * count() : count();
        while (high - low > 1) {
            int middle = Math.floorDiv(low + high, 2);
            if (knot(middle) <= t && (isPeriodic() || knot(middle) < knot(count()))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        while (knot(low) == knot(low + 1)) {
            low++;
        }
        return low;
    }

    /** The parameter at which a function's control point stands: the mean of its inner knots. */
    double greville(int function) {
        return IntStream.rangeClosed(1, degree)
                        .mapToDouble(k -> knot(function + k))
                        .sum()
                / degree;
    }

    /** The values of a span's functions, and then their derivatives. */
    double[][] basis(int span, double t) {
        double[] at = new double[degree];
        Arrays.fill(at, t);
        double[] lower = blossoms(span, Arrays.copyOf(at, degree - 1));
        double[] slopes = new double[degree + 1];
        for (int k = 0; k < degree; k++) {
            double term = degree * lower[k] / (knot(span + k + 1) - knot(span + k + 1 - degree));
            slopes[k] -= term;
            slopes[k + 1] += term;
        }
        return new double[][] {blossoms(span, at), slopes};
    }

    /** With each span cut into equal ones. An open direction is clamped, so that its end points lie on the surface. */
    KnotVector divided(int pieces) {
        return rebuilt(degree, pieces);
    }

    /** One degree higher, and as smooth at each knot. */
    KnotVector elevated() {
        return rebuilt(degree + 1, 1);
    }

    /** A control point of a finer direction, as a weighted sum of this one's from the first on. */
    record Blend(int first, double[] weights) {}

    /**
     * A control point is the blossom of any polynomial piece under its function, at that function's inner knots. The
     * blossom of the next degree is the mean of those that each leave one argument out.
     */
    Blend blend(KnotVector finer, int function) {
        int piece = IntStream.rangeClosed(function, function + finer.degree)
                .filter(i -> finer.knot(i) < finer.knot(i + 1))
                .boxed()
                .max(Comparator.comparingDouble(i -> finer.knot(i + 1) - finer.knot(i)))
                .orElseThrow();
        int span = span((finer.knot(piece) + finer.knot(piece + 1)) / 2);
        int terms = finer.degree == degree ? 1 : finer.degree;
        double[] weights = new double[degree + 1];
        for (int term = 0; term < terms; term++) {
            int omitted = finer.degree == degree ? 0 : term + 1;
            double[] share = blossoms(
                    span,
                    IntStream.rangeClosed(1, finer.degree)
                            .filter(k -> k != omitted)
                            .mapToDouble(k -> finer.knot(function + k))
                            .toArray());
            Arrays.setAll(weights, k -> weights[k] + share[k] / terms);
        }
        return new Blend(span - degree, weights);
    }

    /** The recursion of Cox and de Boor, up to the degree that is the number of arguments, with its own at each level. */
    private double[] blossoms(int span, double[] arguments) {
        double[] basis = new double[arguments.length + 1];
        basis[0] = 1;
        for (int level = 1; level <= arguments.length; level++) {
            double carried = 0;
            for (int k = 0; k < level; k++) {
                double left = knot(span + k + 1 - level);
                double right = knot(span + k + 1);
                double share = basis[k] / (right - left);
                basis[k] = carried + (right - arguments[level - 1]) * share;
                carried = (arguments[level - 1] - left) * share;
            }
            basis[level] = carried;
        }
        return basis;
    }

    private KnotVector rebuilt(int newDegree, int pieces) {
        DoubleStream.Builder knots = DoubleStream.builder();
        int[] spans = spans();
        for (int s = 0; s < spans.length; s++) {
            int old = s > 0 ? spans[s] - spans[s - 1] : isPeriodic() ? spans[0] + 1 : degree + 1;
            double start = knot(spans[s]);
            for (int k = 0; k < old + newDegree - degree; k++) {
                knots.add(start);
            }
            for (int k = 1; k < pieces; k++) {
                knots.add(start + (knot(spans[s] + 1) - start) * k / pieces);
            }
        }
        for (int k = 0; k <= newDegree && !isPeriodic(); k++) {
            knots.add(knot(count()));
        }
        return new KnotVector(newDegree, knots.build().toArray(), period);
    }
}
