package auricle.cell.codegen;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * A lookup table of the expensive functions of the voltage alone, as piecewise cubics. An interval is fitted and
 * checked when a cell first enters it. Where the fit fails, as at a jump, and outside the table, the functions are
 * evaluated directly.
 */
final class LookupTable {
    /** Below this many exponentials and logarithms a table gains little, so small models keep full precision. */
    private static final int MIN_CALLS = 8;

    static final int INTERVALS = 4096;
    private static final int INTERVALS_FROM_REST_TO_PEAK = 256;
    private static final double TOLERANCE = 1e-5;

    /** A value below this fraction of its function's magnitude in a beat is held to an absolute tolerance. */
    private static final double ERROR_FLOOR = 0.01;

    /** The interpolation nodes on [0, 1]. None is an end point, so a jump at a round voltage disturbs neither side. */
    private static final double[] CHEBYSHEV_NODES = {
        0.03806023374435663, 0.3086582838174551, 0.6913417161825449, 0.9619397662556434
    };

    private static final double[] CHECK_POINTS = {0, 0.5, 1 - 1e-9};
    private static final double[] NO_FIT = {};

    private final Evaluator evaluator;
    private final int columns;
    private final int lanes;
    private final double intervalsPerVolt;
    private final double firstInterval;
    private final double[] magnitudes;
    private final AtomicReferenceArray<double[]> cubics = new AtomicReferenceArray<>(INTERVALS);

    /** Each function is a column, and columns are stored in groups of this many lanes. Rest and peak set the scale. */
    LookupTable(List<Expr> functions, int lanes, double rest, double peak) {
        this.evaluator = new Evaluator(functions);
        this.columns = functions.size();
        this.lanes = lanes;
        double span = peak == rest ? 1 : Math.abs(peak - rest);
        // A power of two puts the ends of intervals on round voltages, and scales without rounding.
        this.intervalsPerVolt = Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * INTERVALS_FROM_REST_TO_PEAK / span));
        this.firstInterval = VectorWindow.WIDTH * Math.rint(intervalsPerVolt * (rest + peak) / 2 / VectorWindow.WIDTH)
                - INTERVALS / 2.0;
        this.magnitudes = new double[columns];
        for (int i = 0; i <= 8; i++) {
            double[] values = values(rest + (peak - rest) * i / 8);
            for (int c = 0; c < columns; c++) {
                magnitudes[c] =
                        Double.isFinite(values[c]) ? Math.max(magnitudes[c], Math.abs(values[c])) : magnitudes[c];
            }
        }
    }

    /** Finds the maximal subexpressions that depend on no row and contain a function call, if a table pays off. */
    static List<Expr> tabulatedSubexpressions(List<Expr> roots) {
        Set<Expr> stateDependent = new HashSet<>();
        Set<Expr> expensive = new HashSet<>();
        List<Expr> maximal = new ArrayList<>();
        int calls = 0;
        for (Expr node : Expr.postOrder(roots)) {
            if (node.op() == Op.ROW || node.args().stream().anyMatch(stateDependent::contains)) {
                stateDependent.add(node);
                maximal.addAll(node.args());
            } else if (node.op().isCall() || node.args().stream().anyMatch(expensive::contains)) {
                expensive.add(node);
                calls += node.op().isCall() ? 1 : 0;
            }
        }
        maximal.addAll(roots);
        maximal.retainAll(expensive);
        return calls < MIN_CALLS ? List.of() : List.copyOf(new LinkedHashSet<>(maximal));
    }

    /** Scales a voltage to intervals. The fraction of the product is the variable of the cubics. */
    double intervalsPerVolt() {
        return intervalsPerVolt;
    }

    /**
     * Returns the coefficients of the interval that starts there, each at its {@link #offset}, or none if no fit holds.
     */
    double[] cubics(double start) {
        double interval = start - firstInterval;
        if (!(interval >= 0 && interval < INTERVALS)) {
            return NO_FIT;
        }
        double[] fitted = cubics.get((int) interval);
        if (fitted == null) {
            // Threads that race here store the same numbers.
            fitted = fit(start);
            cubics.set((int) interval, fitted);
        }
        return fitted;
    }

    /** Returns the index of a column's coefficient of a power. */
    int offset(int column, int power) {
        return Kernel.PAD + (column / lanes * CHEBYSHEV_NODES.length + power) * lanes + column % lanes;
    }

    int columns() {
        return columns;
    }

    /** Returns the scaled voltage at which the first interval starts. */
    double firstInterval() {
        return firstInterval;
    }

    int scratchLength() {
        return evaluator.size();
    }

    /** Evaluates every function directly, at the end of the work array, where {@link #result} then finds them. */
    void evaluate(double voltage, double[] work) {
        int offset = work.length - evaluator.size();
        for (int i = 0; i < evaluator.size(); i++) {
            work[offset + i] = evaluator.node(i).op() == Op.VOLTAGE ? voltage : evaluator.compute(i, work, offset);
        }
    }

    double result(int column, double[] work) {
        return work[work.length - evaluator.size() + evaluator.result(column)];
    }

    private double[] values(double voltage) {
        double[] work = new double[evaluator.size()];
        evaluate(voltage, work);
        double[] values = new double[columns];
        for (int c = 0; c < columns; c++) {
            values[c] = result(c, work);
        }
        return values;
    }

    private double[] fit(double start) {
        double[] a = new double[offset(Math.ceilDiv(columns, lanes) * lanes, 0)];
        for (int p = 0; p < CHEBYSHEV_NODES.length; p++) {
            double[] values = values((start + CHEBYSHEV_NODES[p]) / intervalsPerVolt);
            for (int c = 0; c < columns; c++) {
                a[offset(c, p)] = values[c];
            }
        }
        for (int c = 0; c < columns; c++) {
            toMonomials(a, offset(c, 0));
        }
        for (double t : CHECK_POINTS) {
            double[] exact = values((start + t) / intervalsPerVolt);
            for (int c = 0; c < columns; c++) {
                int at = offset(c, 0);
                double cubic = ((a[at + 3 * lanes] * t + a[at + 2 * lanes]) * t + a[at + lanes]) * t + a[at];
                double error = Math.abs(cubic - exact[c]);
                if (!Double.isFinite(error) || error > TOLERANCE * (Math.abs(exact[c]) + ERROR_FLOOR * magnitudes[c])) {
                    return NO_FIT;
                }
            }
        }
        return a;
    }

    /** Converts values at the nodes to divided differences, and those to monomial form (Bjorck and Pereyra 1970). */
    private void toMonomials(double[] a, int at) {
        int degree = CHEBYSHEV_NODES.length - 1;
        for (int k = 1; k <= degree; k++) {
            for (int p = degree; p >= k; p--) {
                a[p * lanes + at] =
                        (a[p * lanes + at] - a[(p - 1) * lanes + at]) / (CHEBYSHEV_NODES[p] - CHEBYSHEV_NODES[p - k]);
            }
        }
        for (int k = degree - 1; k >= 0; k--) {
            for (int p = k; p < degree; p++) {
                a[p * lanes + at] -= CHEBYSHEV_NODES[k] * a[(p + 1) * lanes + at];
            }
        }
    }
}
