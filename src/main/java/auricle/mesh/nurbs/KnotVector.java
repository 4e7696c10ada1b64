package auricle.mesh.nurbs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A knot vector and its B-spline basis, for one parametric direction. Function j is not zero between knots j and j +
 * degree + 1, so span i, which begins at knot i, holds functions i - degree to i.
 *
 * @param values all knots of an open direction, or those of one period
 * @param period 0 for an open direction
 */
public record KnotVector(int degree, double[] values, double period) {
    public static final int MAX_DEGREE = 8;

    /** Creates an open uniform knot vector from 0 to 1. */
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

    /** Returns the number of basis functions, which is that of control points. */
    public int count() {
        return isPeriodic() ? values.length : values.length - degree - 1;
    }

    /** Returns the control point of a function. */
    int wrap(int function) {
        return Math.floorMod(function, count());
    }

    double knot(int index) {
        return values[Math.floorMod(index, values.length)] + period * Math.floorDiv(index, values.length);
    }

    /** Returns the knot spans that are not empty. */
    int[] spans() {
        return IntStream.range(isPeriodic() ? 0 : degree, count())
                .filter(i -> knot(i) < knot(i + 1))
                .toArray();
    }

    /** Returns the span that holds a parameter. The last span of an open direction includes its end. */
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

    /** Returns a function's Greville abscissa, the mean of its inner knots. */
    double greville(int function) {
        return IntStream.rangeClosed(1, degree)
                        .mapToDouble(k -> knot(function + k))
                        .sum()
                / degree;
    }

    /** Returns the values of a span's functions, and then their derivatives. */
    double[][] basis(int span, double t) {
        double[] at = new double[degree];
        Arrays.fill(at, t);
        double[] lower = blossoms(span, Arrays.copyOf(at, degree - 1));
        double[] derivatives = new double[degree + 1];
        for (int k = 0; k < degree; k++) {
            double term = degree * lower[k] / (knot(span + k + 1) - knot(span + k + 1 - degree));
            derivatives[k] -= term;
            derivatives[k + 1] += term;
        }
        return new double[][] {blossoms(span, at), derivatives};
    }

    /**
     * Inserts knots that cut each span into equal ones. An open direction is clamped, so that its end control points
     * lie on the surface.
     */
    KnotVector divided(int subdivisions) {
        return rebuilt(degree, subdivisions);
    }

    /** Elevates the degree by one, and keeps the continuity at each knot. */
    KnotVector elevated() {
        return rebuilt(degree + 1, 1);
    }

    /**
     * A row of the refinement matrix: a finer control point as a weighted sum of the coarse ones from {@code first}.
     */
    record RefinementRow(int first, double[] weights) {}

    /**
     * A control point is the blossom of any polynomial piece under its function, at that function's inner knots. The
     * blossom of the next degree is the mean of those that each leave one argument out.
     */
    RefinementRow refinementRow(KnotVector finer, int function) {
        int widestSpan = IntStream.rangeClosed(function, function + finer.degree)
                .filter(i -> finer.knot(i) < finer.knot(i + 1))
                .boxed()
                .max(Comparator.comparingDouble(i -> finer.knot(i + 1) - finer.knot(i)))
                .orElseThrow();
        int span = span((finer.knot(widestSpan) + finer.knot(widestSpan + 1)) / 2);
        int terms = finer.degree == degree ? 1 : finer.degree;
        double[] weights = new double[degree + 1];
        for (int term = 0; term < terms; term++) {
            int omitted = finer.degree == degree ? 0 : term + 1;
            double[] blossom = blossoms(
                    span,
                    IntStream.rangeClosed(1, finer.degree)
                            .filter(k -> k != omitted)
                            .mapToDouble(k -> finer.knot(function + k))
                            .toArray());
            Arrays.setAll(weights, k -> weights[k] + blossom[k] / terms);
        }
        return new RefinementRow(span - degree, weights);
    }

    /** Runs the Cox-de Boor recursion with one argument for each level, up to a degree of the number of arguments. */
    private double[] blossoms(int span, double[] arguments) {
        double[] basis = new double[arguments.length + 1];
        basis[0] = 1;
        for (int level = 1; level <= arguments.length; level++) {
            double carried = 0;
            for (int k = 0; k < level; k++) {
                double left = knot(span + k + 1 - level);
                double right = knot(span + k + 1);
                double ratio = basis[k] / (right - left);
                basis[k] = carried + (right - arguments[level - 1]) * ratio;
                carried = (arguments[level - 1] - left) * ratio;
            }
            basis[level] = carried;
        }
        return basis;
    }

    private KnotVector rebuilt(int newDegree, int subdivisions) {
        DoubleStream.Builder knots = DoubleStream.builder();
        int[] spans = spans();
        for (int s = 0; s < spans.length; s++) {
            int multiplicity = s > 0 ? spans[s] - spans[s - 1] : isPeriodic() ? spans[0] + 1 : degree + 1;
            double start = knot(spans[s]);
            for (int k = 0; k < multiplicity + newDegree - degree; k++) {
                knots.add(start);
            }
            for (int k = 1; k < subdivisions; k++) {
                knots.add(start + (knot(spans[s] + 1) - start) * k / subdivisions);
            }
        }
        for (int k = 0; k <= newDegree && !isPeriodic(); k++) {
            knots.add(knot(count()));
        }
        return new KnotVector(newDegree, knots.build().toArray(), period);
    }
}
