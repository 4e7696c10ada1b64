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
 * The costly functions of voltage alone, as cubics on short intervals. An interval is fitted and checked when a cell
 * first enters it. Where the fit fails, as at a jump, and outside the table, the functions are evaluated as written.
 */
public final class LookupTable {
    /** Below this many exponentials and logarithms a table gains little, so small models keep full precision. */
    private static final int FEWEST_CALLS = 8;

    static final int INTERVALS = 4096;
    private static final int INTERVALS_IN_A_BEAT = 256;
    private static final double TOLERANCE = 1e-5;

    /** A value below this share of its function's size during a beat needs only the accuracy of one that large. */
    private static final double SMALL = 0.01;

    /** Chebyshev's points on [0, 1]. None is an end, so a jump at a round voltage disturbs neither side. */
    private static final double[] KNOTS = {
        0.03806023374435663, 0.3086582838174551, 0.6913417161825449, 0.9619397662556434
    };

    private static final double[] CHECKS = {0, 0.5, 1 - 1e-9};
    private static final double[] UNFIT = {};

    private final Evaluator evaluator;
    private final int columns;
    private final int tile;
    private final double perVolt;
    private final double first;
    private final double[] sizes;
    private final AtomicReferenceArray<double[]> cubics = new AtomicReferenceArray<>(INTERVALS);

    /** Columns are stored in tiles of so many. Rest and peak set the scale. */
    public LookupTable(List<Expr> functions, int tile, double rest, double peak) {
        this.evaluator = new Evaluator(functions);
        this.columns = functions.size();
        this.tile = tile;
        double span = peak == rest ? 1 : Math.abs(peak - rest);
        // A power of two puts the ends of intervals on round voltages, and scales without rounding.
        this.perVolt = Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * INTERVALS_IN_A_BEAT / span));
        this.first = VectorWindow.WIDTH * Math.rint(perVolt * (rest + peak) / 2 / VectorWindow.WIDTH) - INTERVALS / 2.0;
        this.sizes = new double[columns];
        for (int i = 0; i <= 8; i++) {
            double[] values = values(rest + (peak - rest) * i / 8);
            for (int c = 0; c < columns; c++) {
                sizes[c] = Double.isFinite(values[c]) ? Math.max(sizes[c], Math.abs(values[c])) : sizes[c];
            }
        }
    }

    /** The largest parts of the roots that depend on no row and hold an exponential or a logarithm. */
    public static List<Expr> worthTabulating(List<Expr> roots) {
        Set<Expr> mixed = new HashSet<>();
        Set<Expr> costly = new HashSet<>();
        List<Expr> candidates = new ArrayList<>();
        int calls = 0;
        for (Expr node : Expr.inOrder(roots)) {
            if (node.op() == Op.ROW || node.args().stream().anyMatch(mixed::contains)) {
                mixed.add(node);
                candidates.addAll(node.args());
            } else if (node.op().isCall() || node.args().stream().anyMatch(costly::contains)) {
                costly.add(node);
                calls += node.op().isCall() ? 1 : 0;
            }
        }
        candidates.addAll(roots);
        candidates.retainAll(costly);
        return calls < FEWEST_CALLS ? List.of() : List.copyOf(new LinkedHashSet<>(candidates));
    }

    /** Scales a voltage to intervals. The fraction of the product is the variable of the cubics. */
    public double perVolt() {
        return perVolt;
    }

    /** The coefficients, each at its {@link #place}, for the interval that starts there, or empty. */
    public double[] cubics(double start) {
        double interval = start - first;
        if (!(interval >= 0 && interval < INTERVALS)) {
            return UNFIT;
        }
        double[] fitted = cubics.get((int) interval);
        if (fitted == null) {
            // Threads that race here store the same numbers.
            fitted = fit(start);
            cubics.set((int) interval, fitted);
        }
        return fitted;
    }

    /** Of the coefficient of a power. */
    int place(int column, int power) {
        return Kernel.PAD + (column / tile * KNOTS.length + power) * tile + column % tile;
    }

    int columns() {
        return columns;
    }

    /** Where the first interval starts. */
    double first() {
        return first;
    }

    int scratchLength() {
        return evaluator.size();
    }

    /** Evaluates every function as written in the end of the work array, where {@link #result} then finds them. */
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
        double[] a = new double[place(Math.ceilDiv(columns, tile) * tile, 0)];
        for (int p = 0; p < KNOTS.length; p++) {
            double[] values = values((start + KNOTS[p]) / perVolt);
            for (int c = 0; c < columns; c++) {
                a[place(c, p)] = values[c];
            }
        }
        for (int c = 0; c < columns; c++) {
            toPowers(a, place(c, 0));
        }
        for (double t : CHECKS) {
            double[] exact = values((start + t) / perVolt);
            for (int c = 0; c < columns; c++) {
                int at = place(c, 0);
                double cubic = ((a[at + 3 * tile] * t + a[at + 2 * tile]) * t + a[at + tile]) * t + a[at];
                double error = Math.abs(cubic - exact[c]);
                if (!Double.isFinite(error) || error > TOLERANCE * (Math.abs(exact[c]) + SMALL * sizes[c])) {
                    return UNFIT;
                }
            }
        }
        return a;
    }

    /** From values at the knots to divided differences, and on to powers of t (Bjorck and Pereyra 1970). */
    private void toPowers(double[] a, int at) {
        int degree = KNOTS.length - 1;
        for (int k = 1; k <= degree; k++) {
            for (int p = degree; p >= k; p--) {
                a[p * tile + at] = (a[p * tile + at] - a[(p - 1) * tile + at]) / (KNOTS[p] - KNOTS[p - k]);
            }
        }
        for (int k = degree - 1; k >= 0; k--) {
            for (int p = k; p < degree; p++) {
                a[p * tile + at] -= KNOTS[k] * a[(p + 1) * tile + at];
            }
        }
    }
}
