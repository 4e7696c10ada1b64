package auricle.cell.codegen;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lookup table of the expensive functions of the voltage alone, as piecewise polynomials. An interval is fitted and
 * checked when a cell first enters it. Where the fit fails, as at a jump, and outside the table, the functions are
 * evaluated directly. Under multirate stepping, each number of {@link Op#STEPS} has its own set of intervals.
 */
final class LookupTable {
    /** Below this many exponentials and logarithms a table gains little, so small models keep full precision. */
    private static final int MIN_CALLS = 8;

    /** The intervals of one set. The first is never fitted, and stands for all voltages outside the table. */
    static final int INTERVALS = 4096;

    private static final int INTERVALS_FROM_REST_TO_PEAK = 256;

    /** A value below this fraction of its function's magnitude in a beat is held to an absolute tolerance. */
    private static final double ERROR_FLOOR = 0.01;

    /** A smaller coefficient is dropped in single precision, because its products would be subnormal. */
    private static final double LEAST_FLOAT = 1e-25;

    private static final double[] CHECK_POINTS = {0, 0.5, 1 - 1e-9};

    private final Evaluator evaluator;
    private final FloatFormat type;
    private final int columns;
    private final int degree;
    private final double tolerance;

    /** The Chebyshev nodes on [0, 1]. None is an end point, so a jump at a round voltage disturbs neither side. */
    private final double[] nodes;

    private final double intervalsPerVolt;
    private final double firstInterval;
    private final double[] magnitudes;
    private final @Nullable Object[] fitted;
    private final boolean[] failed;

    /** Each thread has room for the evaluator's values, and for an interval that it evaluates directly. */
    private record Scratch(double[] values, Object coefficients) {}

    @SuppressWarnings("ThreadLocalUsage") // Its size depends on the table.
    private final ThreadLocal<Scratch> scratch;

    /** Each function is a column. Rest and peak set the scale. Without multirate stepping, the most steps are 0. */
    LookupTable(List<Expr> functions, FloatFormat type, double rest, double peak, int maxSteps) {
        this.evaluator = new Evaluator(functions);
        this.type = type;
        this.columns = functions.size();
        this.degree = type == FloatFormat.FLOAT ? 2 : 3;
        this.tolerance = type == FloatFormat.FLOAT ? 1e-3 : 1e-5;
        this.nodes = IntStream.rangeClosed(0, degree)
                .mapToDouble(k -> (1 - StrictMath.cos((k + 0.5) * Math.PI / (degree + 1))) / 2)
                .toArray();
        // A power of two lets a mask replace the bounds check.
        int count = Integer.highestOneBit(Math.max(1, 2 * maxSteps)) * INTERVALS;
        this.fitted = type == FloatFormat.FLOAT ? new float[count][] : new double[count][];
        this.failed = new boolean[count];
        this.scratch = scratch(evaluator.size(), type, length());
        double span = peak == rest ? 1 : Math.abs(peak - rest);
        // A power of two puts the ends of intervals on round voltages, and scales without rounding.
        this.intervalsPerVolt = Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * INTERVALS_FROM_REST_TO_PEAK / span));
        this.firstInterval = Math.rint(intervalsPerVolt * (rest + peak) / 2) - INTERVALS / 2.0;
        this.magnitudes = new double[columns];
        for (int i = 0; i <= 8; i++) {
            double[] values = evaluate(rest + (peak - rest) * i / 8, 1);
            for (int c = 0; c < columns; c++) {
                double value = values[evaluator.result(c)];
                magnitudes[c] = Double.isFinite(value) ? Math.max(magnitudes[c], Math.abs(value)) : magnitudes[c];
            }
        }
    }

    /** This is static so that a thread's scratch does not keep the table alive. */
    private static ThreadLocal<Scratch> scratch(int values, FloatFormat type, int length) {
        return ThreadLocal.withInitial(() -> new Scratch(new double[values], type.newArray(length)));
    }

    /** Finds the maximal subexpressions that depend on no row and contain a function call, if a table pays off. */
    static List<Expr> tabulatedSubexpressions(List<Expr> roots) {
        Set<Expr> stateDependent = new HashSet<>();
        Set<Expr> expensive = new HashSet<>();
        List<Expr> maximal = new ArrayList<>();
        int calls = 0;
        for (Expr node : Expr.postOrder(roots)) {
            if (node.op() == Op.ROW
                    || node.op() == Op.INPUT
                    || node.args().stream().anyMatch(stateDependent::contains)) {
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

    /** Scales a voltage to intervals. The fraction of the product is the variable of the polynomials. */
    double intervalsPerVolt() {
        return intervalsPerVolt;
    }

    /** Returns the scaled voltage at which the first interval starts. */
    double firstInterval() {
        return firstInterval;
    }

    int columns() {
        return columns;
    }

    int degree() {
        return degree;
    }

    /** Returns the index of a column's coefficient of a power. Columns are stored in groups of one vector. */
    int offset(int column, int power) {
        return type.pad() + (column / type.lanes() * (degree + 1) + power) * type.lanes() + column % type.lanes();
    }

    /** Returns the coefficients of each interval that has been fitted. For a null, ask {@link #coefficients}. */
    @Nullable
    Object[] fitted() {
        return fitted;
    }

    /**
     * Returns the coefficients for a voltage in the interval of this index. Without a fit they hold the exact values as
     * constants, until the thread's next call.
     */
    Object coefficients(int index, double voltage) {
        int interval = index % INTERVALS;
        int steps = index / INTERVALS;
        if (interval > 0 && !failed[index]) {
            Object coefficients = fit(firstInterval + interval, steps);
            if (coefficients != null) {
                // The fence publishes the array as it would a final field. Threads that race store the same numbers.
                VarHandle.storeStoreFence();
                fitted[index] = coefficients;
                return coefficients;
            }
            failed[index] = true;
        }
        double[] values = evaluate(voltage, steps);
        Object constants = scratch.get().coefficients();
        for (int c = 0; c < columns; c++) {
            FloatFormat.set(constants, offset(c, 0), values[evaluator.result(c)]);
        }
        return constants;
    }

    /** Looks up the first column of a table of doubles for one cell. */
    double value(double voltage) {
        double position = intervalsPerVolt * voltage;
        double start = Math.floor(position);
        double interval = start - firstInterval;
        int index = interval > 0 && interval < INTERVALS ? (int) interval : 0;
        Object known = fitted[index];
        double[] a = (double[]) (known != null ? known : coefficients(index, voltage));
        int lanes = VectorMath.LANES;
        int at = VectorMath.PAD;
        double t = position - start;
        return ((a[at + 3 * lanes] * t + a[at + 2 * lanes]) * t + a[at + lanes]) * t + a[at];
    }

    private int length() {
        return offset(Math.ceilDiv(columns, type.lanes()) * type.lanes(), 0);
    }

    /** Returns the values of the evaluator's nodes, which last until the thread's next call. */
    private double[] evaluate(double voltage, int steps) {
        double[] values = scratch.get().values();
        for (int i = 0; i < values.length; i++) {
            Op op = evaluator.node(i).op();
            values[i] = op == Op.VOLTAGE ? voltage : op == Op.STEPS ? steps : evaluator.compute(i, values, 0);
        }
        return values;
    }

    private @Nullable Object fit(double start, int steps) {
        double[][] a = new double[columns][degree + 1];
        for (int p = 0; p <= degree; p++) {
            double[] values = evaluate((start + nodes[p]) / intervalsPerVolt, steps);
            for (int c = 0; c < columns; c++) {
                a[c][p] = values[evaluator.result(c)];
            }
        }
        Object coefficients = type.newArray(length());
        for (int c = 0; c < columns; c++) {
            toMonomials(a[c]);
            for (int p = 0; p <= degree; p++) {
                boolean negligible = type == FloatFormat.FLOAT && Math.abs(a[c][p]) < LEAST_FLOAT;
                FloatFormat.set(coefficients, offset(c, p), negligible ? 0 : a[c][p]);
            }
        }
        // A step of length 0 has exact gates, and its other columns are not used.
        boolean unused = steps == 0 && fitted.length > INTERVALS;
        return unused || Arrays.stream(CHECK_POINTS).allMatch(t -> holdsAt(a, start, t, steps)) ? coefficients : null;
    }

    private boolean holdsAt(double[][] a, double start, double t, int steps) {
        double[] values = evaluate((start + t) / intervalsPerVolt, steps);
        for (int c = 0; c < columns; c++) {
            double sum = 0;
            for (int p = degree; p >= 0; p--) {
                sum = sum * t + a[c][p];
            }
            double exact = values[evaluator.result(c)];
            double error = Math.abs(sum - exact);
            if (!Double.isFinite(error) || error > tolerance * (Math.abs(exact) + ERROR_FLOOR * magnitudes[c])) {
                return false;
            }
        }
        return true;
    }

    /** Converts values at the nodes to divided differences, and those to monomial form (Bjorck and Pereyra 1970). */
    private void toMonomials(double[] a) {
        for (int k = 1; k <= degree; k++) {
            for (int p = degree; p >= k; p--) {
                a[p] = (a[p] - a[p - 1]) / (nodes[p] - nodes[p - k]);
            }
        }
        for (int k = degree - 1; k >= 0; k--) {
            for (int p = k; p < degree; p++) {
                a[p] -= nodes[k] * a[p + 1];
            }
        }
    }
}
