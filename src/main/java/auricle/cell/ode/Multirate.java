package auricle.cell.ode;

import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.model.CellModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Multirate stepping, decided by each cell alone. Steps are grouped into intervals. A cell is evaluated in the last
 * step of each, and in any step that finds its voltage outside a window around that of its last evaluation. It then
 * advances by all the steps that have passed. Otherwise the step leaves its rows and its current exactly as they are,
 * so a vector of such cells can be skipped.
 */
public final class Multirate {
    /** The most steps in an interval. */
    public static final int MAX_INTERVAL = 4;

    /** The last rows of the step: the middle of the window, the last evaluation's {@link #DONE}, and the current. */
    public static final List<String> ROWS = List.of("window middle", "evaluated step", "held current");

    /** As the middle of the window, this has the cell evaluated in the next step, and advanced by that one alone. */
    public static final double DUE = 0x1p100;

    /** The index of the {@link Op#INPUT} that has this step's number within its interval, from 1. */
    public static final int NOW = 0;

    /** This input is the same, but 0 in the last step of an interval. */
    public static final int DONE = 1;

    /** A cell stays {@link #DUE} while its current or a concentration changes by more than this fraction a step. */
    public static final int FAST_CHANGE = 2;

    public static final int INPUTS = 3;

    /**
     * The window's reach towards rest and towards the peak, as fractions of the amplitude. The second is short, because
     * conduction is decided in the foot of the upstroke. Below {@link #THRESHOLD_STEP} both shrink with the step.
     */
    private static final double FALL = 0.01;

    private static final double RISE = 0.002;

    private static final double THRESHOLD_STEP = 0.1;

    /**
     * A voltage that has moved by this fraction of the amplitude did so in the last step, as under a shock. The cell
     * then advances by that step alone, because the new voltage did not act in the quiet ones before it.
     */
    private static final double JUMP = 0.05;

    /** A change of the current is measured against this, in amplitudes per ms. */
    private static final double TYPICAL_CURRENT = 0.1;

    private Multirate() {}

    /** Returns the distance from the middle of its window at which a cell's voltage has it evaluated. */
    public static double threshold(CellModel model, double dt) {
        return (FALL + RISE) / 2 * amplitude(model) * Math.min(1, dt / THRESHOLD_STEP);
    }

    /** Builds the number of steps by which a cell advances. The multirate rows start at the given one. */
    static Expr steps(ExprGraph g, CellModel model, double dt, int firstRow) {
        Expr zero = g.constant(0);
        Expr one = g.constant(1);
        Expr moved = g.abs(g.subtract(g.voltage(), g.row(firstRow)));
        Expr passed = g.subtract(g.input(NOW), g.row(firstRow + 1));
        // A checkpoint from a longer interval could give fewer.
        Expr atLeastOne = g.select(Op.IF_LESS, passed, one, one, passed);
        return g.select(
                Op.IF_AT_MOST,
                moved,
                g.constant(threshold(model, dt)),
                g.select(Op.IF_EQUAL, g.input(DONE), zero, atLeastOne, zero),
                g.select(Op.IF_AT_MOST, moved, g.constant(JUMP * amplitude(model)), atLeastOne, one));
    }

    /**
     * Appends the multirate rows to a step whose length is a multiple of {@link Op#STEPS}.
     *
     * @param isExactAtZero tells the rows that a step of length 0 leaves as they are, whatever the other rows hold
     * @param watched the rows whose fast change keeps the cell due, as in a calcium release at constant voltage
     */
    static OdeStep of(
            ExprGraph g, CellModel model, double dt, OdeStep step, IntPredicate isExactAtZero, List<Integer> watched) {
        double offset = (FALL - RISE) / (FALL + RISE) * threshold(model, dt);
        Expr middle = g.subtract(
                g.voltage(), g.constant(Math.copySign(offset, model.peakVoltage() - model.restingVoltage())));
        Expr allowed = g.multiply(g.input(FAST_CHANGE), g.steps());
        Expr currentChange = g.abs(g.subtract(step.current(), g.row(step.rows().size() + 2)));
        Expr voltage = g.select(
                Op.IF_LESS,
                g.scale(TYPICAL_CURRENT * amplitude(model), allowed),
                currentChange,
                g.constant(DUE),
                middle);
        for (int row : watched) {
            Expr limit = g.multiply(allowed, g.abs(g.row(row)));
            Expr change = g.abs(g.subtract(step.rows().get(row), g.row(row)));
            voltage = g.select(Op.IF_LESS, limit, change, g.constant(DUE), voltage);
        }
        List<Expr> rows = new ArrayList<>(step.rows());
        rows.addAll(List.of(voltage, g.input(DONE), step.current()));
        for (int row = 0; row < rows.size(); row++) {
            if (!isExactAtZero.test(row)) {
                rows.set(row, g.when(g.steps(), rows.get(row), g.row(row)));
            }
        }
        return new OdeStep(rows, rows.getLast());
    }

    private static double amplitude(CellModel model) {
        return Math.abs(model.peakVoltage() - model.restingVoltage());
    }
}
