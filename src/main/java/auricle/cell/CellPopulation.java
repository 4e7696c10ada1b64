package auricle.cell;

import static auricle.cell.codegen.Kernel.BLOCK;
import static auricle.cell.codegen.Kernel.PAD;
import static auricle.cell.codegen.Kernel.SHELF;
import static auricle.cell.codegen.Kernel.STRIDE;

import auricle.cell.codegen.Kernel;
import auricle.cell.codegen.KernelCache;
import auricle.cell.model.CellModel;
import auricle.cell.ode.OdeScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Cells of one model, which start from its initial states. The caller owns their voltages. For one thread. */
public final class CellPopulation {
    /** A state that is NaN or infinite. */
    public record NonFinite(int cell, String variable) {}

    /** Fewer cells may be done before a kernel is worth optimising. */
    private static final int FEWEST_WARMED = 4096;

    private static final int WARMING_BLOCKS = 400;

    private static final double[] NONE = {};

    private final List<String> names;
    private final int count;
    private final int rows;
    private final Kernel kernel;
    private final double[][] shelves;
    private final double[] work;
    private double[] spare = NONE;
    private final boolean slopes;

    /**
     * Makes count cells, which may be none.
     *
     * @param order 1 or 2, see {@link #step}; or 0 for the current of the states as they are, which then stay
     * @param dt in ms
     */
    public CellPopulation(CellModel model, int count, int order, double dt) {
        this(model, count, order, dt, false);
    }

    /** With slopes, the cells can also give the rate of their current. */
    public CellPopulation(CellModel model, int count, int order, double dt, boolean slopes) {
        this(model, count, order, kernel(model, count, order, dt, slopes), slopes);
        if (count >= FEWEST_WARMED) {
            warmUp(model.restingVoltage(), model.peakVoltage());
        }
    }

    public CellPopulation(CellModel model, int count, int order, Kernel kernel, boolean slopes) {
        this.slopes = slopes;
        this.names = model.stateNames();
        this.count = count;
        this.rows = OdeScheme.rows(names.size(), order);
        this.kernel = kernel;
        this.work = new double[kernel.workLength()];
        double[] initial = new double[PAD + (rows + (slopes ? 2 : 0)) * STRIDE];

        for (int state = 0; state < names.size(); state++) {
            Arrays.fill(initial, index(state, 0), index(state + 1, 0), model.initialState(state));
        }
        this.shelves = new double[Math.ceilDiv(count, SHELF)][];
        Arrays.setAll(shelves, s -> s == 0 ? initial : initial.clone());
    }

    /** One cell whose step is not compiled, which is quicker for a few thousand steps. */
    public static CellPopulation interpreted(CellModel model, int order, double dt) {
        return new CellPopulation(model, 1, order, KernelCache.plain(model, order, dt, false), false);
    }

    private static Kernel kernel(CellModel model, int count, int order, double dt, boolean slopes) {
        if (count < 0 || order < 0 || order > 2 || !(dt > 0 && Double.isFinite(dt))) {
            throw new IllegalArgumentException(count + " cells of order " + order + " with a step of " + dt);
        }
        return count == 0
                ? KernelCache.plain(model, order, dt, slopes)
                : KernelCache.compiled(model, order, dt, slopes);
    }

    /**
     * Advances the states from step n to n + 1, without allocating. Entries past the last cell are left alone.
     *
     * @param voltage V^n
     * @param current receives the ionic current in mV/ms, positive outward: with the gates at n + 1 for order 1, and
     *     with every state at n for order 2
     */
    public void step(double[] voltage, double[] current) {
        step(voltage, NONE, current, NONE, true);
    }

    /**
     * The same. With slopes it also gives dI/dt by the chain rule, from dV/dt; without, it touches neither rate.
     *
     * @param advances false leaves the states as they are
     */
    public void step(double[] voltage, double[] voltageRate, double[] current, double[] currentRate, boolean advances) {
        for (int first = 0; first < count; first += BLOCK) {
            int cells = Math.min(BLOCK, count - first);
            double[] shelf = advances ? shelf(first) : copy(first);
            System.arraycopy(voltage, first, work, PAD + Kernel.VOLTAGE_SLOT * BLOCK, cells);
            kernel.advance(shelf, first % SHELF, work, cells);
            System.arraycopy(work, PAD + Kernel.CURRENT_SLOT * BLOCK, current, first, cells);
            for (int cell = first; slopes && cell < first + cells; cell++) {
                currentRate[cell] = shelf[index(rows, cell)] * voltageRate[cell] + shelf[index(rows + 1, cell)];
            }
        }
    }

    /**
     * Has the JVM optimise the kernel on spare cells, both level and steep in voltage. Otherwise it would see resting tissue
     * first, and compile again when a front comes, while all other ranks wait.
     */
    private void warmUp(double rest, double peak) {
        for (int round = 0; round < WARMING_BLOCKS; round++) {
            for (int cell = 0; cell < BLOCK; cell++) {
                double share = cell < BLOCK / 2 ? (double) round / WARMING_BLOCKS : (double) cell / BLOCK;
                work[PAD + Kernel.VOLTAGE_SLOT * BLOCK + cell] = rest + share * (peak - rest);
            }
            kernel.advance(copy(0), 0, work, BLOCK);
        }
        spare = NONE;
    }

    /** A spare shelf that holds the block which starts at this cell. */
    private double[] copy(int first) {
        if (spare.length == 0) {
            spare = new double[shelf(first).length];
        }
        for (int row = 0; row < rows; row++) {
            System.arraycopy(shelf(first), index(row, first), spare, index(row, first), BLOCK);
        }
        return spare;
    }

    /** States are numbered as in {@link CellModel#stateNames}. */
    public double state(int state, int cell) {
        return shelf(cell)[index(Objects.checkIndex(state, names.size()), cell)];
    }

    public int stateCount() {
        return names.size();
    }

    /** One state of all cells. */
    public void copyStates(int state, double[] values) {
        for (int first = 0; first < count; first += SHELF) {
            System.arraycopy(shelf(first), index(state, 0), values, first, Math.min(SHELF, count - first));
        }
    }

    /** Sets one state of all cells, and leaves their history as it is. */
    public void setStates(int state, double[] values) {
        for (int first = 0; first < count; first += SHELF) {
            System.arraycopy(values, first, shelf(first), index(state, 0), Math.min(SHELF, count - first));
        }
    }

    /** The names of all that a cell remembers: its states and then, for order 2, their history. */
    public static List<String> rowNames(CellModel model, int order) {
        List<String> rows = new ArrayList<>(model.stateNames());
        if (order == 2) {
            model.stateNames().forEach(state -> rows.add(state + " history"));
            rows.add("has history");
        }
        return rows;
    }

    /** Rows are numbered as in {@link #rowNames}. */
    public double row(int row, int cell) {
        return shelf(cell)[index(Objects.checkIndex(row, rows), cell)];
    }

    public void setRow(int row, int cell, double value) {
        shelf(cell)[index(Objects.checkIndex(row, rows), cell)] = value;
    }

    /** Also clears the cell's history, so that its next step is like a first one. */
    public void setState(int state, int cell, double value) {
        double[] shelf = shelf(cell);
        shelf[index(Objects.checkIndex(state, names.size()), cell)] = value;
        for (int row = names.size(); row < rows; row++) {
            shelf[index(row, cell)] = 0;
        }
    }

    /** The lowest cell with such a state, and the first of them. */
    public Optional<NonFinite> firstNonFinite() {
        for (int cell = 0; cell < count; cell++) {
            for (int state = 0; state < names.size(); state++) {
                if (!Double.isFinite(state(state, cell))) {
                    return Optional.of(new NonFinite(cell, names.get(state)));
                }
            }
        }
        return Optional.empty();
    }

    private double[] shelf(int cell) {
        return shelves[Objects.checkIndex(cell, count) / SHELF];
    }

    private static int index(int row, int cell) {
        return PAD + row * STRIDE + cell % SHELF;
    }
}
