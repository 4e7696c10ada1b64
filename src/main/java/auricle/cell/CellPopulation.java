package auricle.cell;

import auricle.cell.codegen.FloatFormat;
import auricle.cell.codegen.Kernel;
import auricle.cell.codegen.KernelCache;
import auricle.cell.model.CellModel;
import auricle.cell.model.CellValues;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.Multirate;
import auricle.cell.ode.OdeScheme;
import auricle.cell.ode.StepForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The cells of one model or of its variants. They start from their initial states, and the caller owns their voltages.
 * It is not thread-safe.
 */
public final class CellPopulation implements CellValues {
    /** A state that is NaN or infinite. */
    public record NonFinite(int cell, String variable) {}

    /** A smaller population may finish its run before a JIT warm-up would pay off. */
    private static final int MIN_CELLS_FOR_WARM_UP = 4096;

    private static final double[] NONE = {};

    private final List<String> stateNames;
    private final int count;
    private final ModelVariants variants;
    private final StepForm form;
    private final Kernel.Layout layout;
    private final ParameterRows parameters;
    private final CellRows cellRows;
    private final KernelDriver driver;

    /** The rows of states and history come first, followed by any slopes. */
    private final int schemeRows;

    /** For each row of the scheme, this is the row of its compensation, or -1. */
    private final int[] compensations;

    /** The voltage and the current in the kernel's type, which are made when the caller's arrays will not do. */
    private Object[] converted = {};

    /**
     * Makes count cells, which may be none.
     *
     * @param order 1 or 2, see {@link #step}; or 0 for the current of the states as they are, which then stay
     * @param dt in ms
     */
    public CellPopulation(CellModel model, int count, int order, double dt) {
        this(model, count, order, dt, false);
    }

    /** With slopes, a step also gives dI/dt, which the hyperbolic equations need. */
    public CellPopulation(CellModel model, int count, int order, double dt, boolean slopes) {
        this(ModelVariants.of(model), firstVariant(count), order, dt, slopes);
    }

    /** Makes cells that share one kernel, which is in double precision and evaluates them in every step. */
    public CellPopulation(ModelVariants variants, int[] variantOfCell, int order, double dt, boolean slopes) {
        this(variants, variantOfCell, new StepForm(order, dt, slopes), KernelChoice.EXACT);
    }

    /**
     * Makes cells that share one kernel. Each starts with the initial states and parameter values of its variant.
     *
     * @param variantOfCell for each cell, an index into {@link ModelVariants#models}
     */
    public CellPopulation(ModelVariants variants, int[] variantOfCell, StepForm form, KernelChoice choice) {
        this(
                variants,
                variantOfCell,
                choice.applyTo(form),
                choice,
                variantOfCell.length > 0 || !choice.equals(KernelChoice.EXACT));
        if (count >= MIN_CELLS_FOR_WARM_UP) {
            driver.warmUp(variants.first().restingVoltage(), variants.first().peakVoltage());
        }
    }

    private CellPopulation(
            ModelVariants variants, int[] variantOfCell, StepForm form, KernelChoice choice, boolean compiled) {
        Kernel kernel = compiled ? KernelCache.compiled(variants, form) : KernelCache.interpreted(variants, form);
        this.variants = variants;
        this.form = form;
        stateNames = variants.first().stateNames();
        count = variantOfCell.length;
        layout = kernel.layout();
        schemeRows = OdeScheme.rows(stateNames.size(), form.order());
        compensations = IntStream.range(0, schemeRows)
                .map(layout.compensated()::indexOf)
                .map(position -> position < 0 ? -1 : firstCompensation() + position)
                .toArray();
        parameters = new ParameterRows(variants, layout.invariants(), count);
        cellRows = new CellRows(layout, count);
        driver = new KernelDriver(kernel, cellRows, form, choice, variants.first());
        initialise(variantOfCell);
    }

    /** Makes one cell whose step is interpreted, which is quicker than compiling for a few thousand steps. */
    public static CellPopulation interpreted(CellModel model, int order, double dt) {
        return interpreted(model, 1, order, dt);
    }

    /** Makes cells whose step is interpreted without lookup tables. They are the reference for compiled kernels. */
    public static CellPopulation interpreted(CellModel model, int count, int order, double dt) {
        return interpreted(ModelVariants.of(model), firstVariant(count), new StepForm(order, dt, false));
    }

    static CellPopulation interpreted(ModelVariants variants, int[] variantOfCell, StepForm form) {
        return new CellPopulation(variants, variantOfCell, form, KernelChoice.EXACT, false);
    }

    private static int[] firstVariant(int count) {
        if (count < 0) {
            throw new IllegalArgumentException(count + " cells");
        }
        return new int[count];
    }

    private void initialise(int[] variantOfCell) {
        int[] firstOfVariant = new int[variants.models().size()];
        Arrays.fill(firstOfVariant, -1);
        for (int cell = 0; cell < count; cell++) {
            int variant = variantOfCell[cell];
            parameters.setToVariant(cell, variant);
            if (firstOfVariant[variant] < 0) {
                firstOfVariant[variant] = cell;
                for (int state = 0; state < stateNames.size(); state++) {
                    setRow(state, cell, variants.models().get(variant).initialState(state));
                }
                updateInvariants(cell);
            }
            for (int row = 0; row < cellRows.rows(); row++) {
                cellRows.set(row, cell, cellRows.get(row, firstOfVariant[variant]));
            }
        }
        cellRows.fillLastVector();
    }

    /** Says which step, counted from 0, comes next. Multirate stepping needs this before each step. */
    public void setStep(int step) {
        driver.setStep(step);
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

    /** Steps as above. Multirate stepping holds the current in its array, which the caller must not change. */
    public void step(float[] voltage, float[] current) {
        if (form.single()) {
            driver.step(voltage, current, true);
        } else {
            stepConverted(voltage, current, true);
        }
    }

    /**
     * Steps as above. With slopes it also gives dI/dt by the chain rule from dV/dt; without, it uses neither rate.
     *
     * @param advances false leaves the states as they are
     */
    public void step(double[] voltage, double[] voltageRate, double[] current, double[] currentRate, boolean advances) {
        if (form.single() || form.multirate()) {
            stepConverted(voltage, current, advances);
        } else {
            driver.step(voltage, current, advances);
        }
        for (int cell = 0; form.slopes() && cell < count; cell++) {
            currentRate[cell] = cellRows.get(schemeRows, cell) * voltageRate[cell] + cellRows.get(schemeRows + 1, cell);
        }
    }

    private void stepConverted(Object voltage, Object current, boolean advances) {
        if (converted.length == 0) {
            converted =
                    new Object[] {layout.type().newArray(count), layout.type().newArray(count)};
        }
        FloatFormat.convert(voltage, converted[0], count);
        driver.step(converted[0], converted[1], advances);
        FloatFormat.convert(converted[1], current, count);
    }

    @Override
    public double state(int state, int cell) {
        int compensation = compensations[Objects.checkIndex(state, stateNames.size())];
        return compensation < 0
                ? cellRows.get(state, cell)
                : cellRows.get(state, cell) + cellRows.get(compensation, cell);
    }

    @Override
    public ModelVariants variants() {
        return variants;
    }

    @Override
    public double parameter(int parameter, int cell) {
        return parameters.get(parameter, Objects.checkIndex(cell, count));
    }

    /** Returns a cell's value of any parameter, whether it is a row or compiled in. */
    public double parameter(String name, int cell) {
        return parameter(parameters.indexOf(name), cell);
    }

    /**
     * Sets one of the {@link ModelVariants#rowParameters} of a cell for the following steps. Its states and history stay as
     * they are. Parameters are not among the {@link #rowNames}, so a restart must set them again.
     */
    public void setParameter(String name, int cell, double value) {
        parameters.set(name, Objects.checkIndex(cell, count), value);
        updateInvariants(cell);
    }

    private void updateInvariants(int cell) {
        parameters.evaluate(cell);
        for (int row = layout.rows(); row < cellRows.rows(); row++) {
            cellRows.set(row, cell, parameters.invariant(row - layout.rows()));
        }
        makeDue(cell);
    }

    public int stateCount() {
        return stateNames.size();
    }

    /** Copies one state of all cells into the array. */
    public void copyStates(int state, double[] values) {
        for (int cell = 0; cell < count; cell++) {
            values[cell] = cellRows.get(state, cell);
        }
    }

    /** Sets one state of all cells of order 0. */
    public void setStates(int state, double[] values) {
        cellRows.setAll(state, values);
    }

    /** Names the rows that any checkpoint holds: the states and then, for order 2, their history. */
    public static List<String> rowNames(CellModel model, int order) {
        List<String> rows = new ArrayList<>(model.stateNames());
        if (order == 2) {
            model.stateNames().forEach(state -> rows.add(state + " history"));
            rows.add("has history");
        }
        return rows;
    }

    /**
     * Names those rows and then the ones that this kernel's approximations add. A restart is exact if it sets them all
     * in this order, and may leave out the added ones.
     */
    public List<String> rowNames() {
        List<String> rows = new ArrayList<>(rowNames(variants.first(), form.order()));
        layout.compensated().forEach(row -> rows.add(rows.get(row) + " compensation"));
        rows.addAll(form.multirate() ? Multirate.ROWS : List.of());
        return rows;
    }

    /** Rows are numbered as in {@link #rowNames()}. */
    public double row(int row, int cell) {
        return cellRows.get(storedRow(row), cell);
    }

    public void setRow(int row, int cell, double value) {
        cellRows.set(storedRow(row), cell, value);
        driver.invalidate();
        if (row < schemeRows) {
            if (compensations[row] >= 0) {
                cellRows.set(compensations[row], cell, value - cellRows.get(row, cell));
            }
            makeDue(cell);
        }
    }

    /** Sets a state and clears the cell's history, so that its next step is like a first one. */
    public void setState(int state, int cell, double value) {
        setRow(Objects.checkIndex(state, stateNames.size()), cell, value);
        for (int row = stateNames.size(); row < schemeRows; row++) {
            setRow(row, cell, 0);
        }
    }

    /** Finds the first cell with a state that is NaN or infinite, and its first such state. */
    public Optional<NonFinite> firstNonFinite() {
        for (int cell = 0; cell < count; cell++) {
            for (int state = 0; state < stateNames.size(); state++) {
                if (!Double.isFinite(cellRows.get(state, cell))) {
                    return Optional.of(new NonFinite(cell, stateNames.get(state)));
                }
            }
        }
        return Optional.empty();
    }

    private void makeDue(int cell) {
        if (form.multirate()) {
            cellRows.set(layout.rows() - Multirate.ROWS.size(), cell, Multirate.DUE);
            driver.invalidate();
        }
    }

    private int firstCompensation() {
        return schemeRows + (form.slopes() ? 2 : 0);
    }

    /** The slopes have no names, since no step reads them. */
    private int storedRow(int row) {
        return Objects.checkIndex(row < schemeRows ? row : row - schemeRows + firstCompensation(), layout.rows());
    }
}
