package auricle.cell;

import static auricle.cell.codegen.Kernel.BLOCK;
import static auricle.cell.codegen.Kernel.PAD;
import static auricle.cell.codegen.Kernel.STRIDE;
import static auricle.cell.codegen.Kernel.TILE;

import auricle.cell.codegen.Kernel;
import auricle.cell.codegen.KernelCache;
import auricle.cell.model.CellModel;
import auricle.cell.model.CellValues;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.OdeScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The cells of one model or of its variants, stored as a structure of arrays in tiles (see {@link Kernel}). They start
 * from their initial states, and the caller owns their voltages. It is not thread-safe.
 */
public final class CellPopulation implements CellValues {
    /** A state that is NaN or infinite. */
    public record NonFinite(int cell, String variable) {}

    /** A smaller population may finish its run before a JIT warm-up would pay off. */
    private static final int MIN_CELLS_FOR_WARM_UP = 4096;

    private static final int WARM_UP_BLOCKS = 400;

    private static final double[] NONE = {};

    private final List<String> stateNames;
    private final int count;

    /** A tile has these rows of states and history, then two for the slopes if any, then the kernel's invariants. */
    private final int rows;

    private final int firstInvariantRow;
    private final int tileRows;
    private final ModelVariants variants;
    private final ParameterRows parameters;
    private final Kernel kernel;
    private final double[][] tiles;
    private final double[] work;
    private double[] scratchTile = NONE;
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

    /** With slopes, a step also gives dI/dt, which the hyperbolic equations need. */
    public CellPopulation(CellModel model, int count, int order, double dt, boolean slopes) {
        this(ModelVariants.of(model), firstVariant(count), order, dt, slopes);
    }

    /**
     * Makes cells that share one kernel. Each starts with the initial states and parameter values of its variant.
     *
     * @param variantOfCell for each cell, an index into {@link ModelVariants#models}
     */
    public CellPopulation(ModelVariants variants, int[] variantOfCell, int order, double dt, boolean slopes) {
        this(variants, variantOfCell, order, kernel(variants, variantOfCell.length, order, dt, slopes), slopes);
        if (count >= MIN_CELLS_FOR_WARM_UP) {
            warmUp(variants.first().restingVoltage(), variants.first().peakVoltage());
        }
    }

    CellPopulation(ModelVariants variants, int[] variantOfCell, int order, Kernel kernel, boolean slopes) {
        this.variants = variants;
        this.slopes = slopes;
        this.stateNames = variants.first().stateNames();
        this.count = variantOfCell.length;
        this.rows = OdeScheme.rows(stateNames.size(), order);
        this.firstInvariantRow = rows + (slopes ? 2 : 0);
        this.tileRows = firstInvariantRow + kernel.invariants().size();
        this.kernel = kernel;
        this.work = new double[kernel.workLength()];
        this.parameters = new ParameterRows(variants, kernel.invariants(), count);
        this.tiles = new double[Math.ceilDiv(count, TILE)][PAD + tileRows * STRIDE];
        initialise(variantOfCell);
    }

    private void initialise(int[] variantOfCell) {
        double[][] initialStates = variants.models().stream()
                .map(model -> IntStream.range(0, stateNames.size())
                        .mapToDouble(model::initialState)
                        .toArray())
                .toArray(double[][]::new);
        for (int cell = 0; cell < count; cell++) {
            double[] tile = tile(cell);
            double[] initial = initialStates[variantOfCell[cell]];
            for (int state = 0; state < initial.length; state++) {
                tile[index(state, cell)] = initial[state];
            }
            parameters.setToVariant(cell, variantOfCell[cell]);
            updateInvariants(cell);
        }
        // Kernels compute whole vectors, so the lanes past the last cell need values that cause no slow path.
        for (int row = 0; row < tileRows && count > 0; row++) {
            int last = index(row, count - 1);
            Arrays.fill(tile(count - 1), last, index(row + 1, 0), tile(count - 1)[last]);
        }
    }

    private static int[] firstVariant(int count) {
        if (count < 0) {
            throw new IllegalArgumentException(count + " cells");
        }
        return new int[count];
    }

    /** Makes one cell whose step is interpreted, which is quicker than compiling for a few thousand steps. */
    public static CellPopulation interpreted(CellModel model, int order, double dt) {
        return interpreted(model, 1, order, dt);
    }

    /** Makes cells whose step is interpreted without lookup tables. They are the reference for compiled kernels. */
    public static CellPopulation interpreted(CellModel model, int count, int order, double dt) {
        ModelVariants variants = ModelVariants.of(model);
        return new CellPopulation(
                variants, firstVariant(count), order, KernelCache.interpreted(variants, order, dt, false), false);
    }

    private static Kernel kernel(ModelVariants variants, int count, int order, double dt, boolean slopes) {
        if (order < 0 || order > 2 || !(dt > 0 && Double.isFinite(dt))) {
            throw new IllegalArgumentException(count + " cells of order " + order + " with a step of " + dt);
        }
        return count == 0
                ? KernelCache.interpreted(variants, order, dt, slopes)
                : KernelCache.compiled(variants, order, dt, slopes);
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
     * Steps as above. With slopes it also gives dI/dt by the chain rule from dV/dt; without, it uses neither rate.
     *
     * @param advances false leaves the states as they are
     */
    public void step(double[] voltage, double[] voltageRate, double[] current, double[] currentRate, boolean advances) {
        for (int first = 0; first < count; first += BLOCK) {
            int cells = Math.min(BLOCK, count - first);
            double[] tile = advances ? tile(first) : copyBlockToScratch(first);
            System.arraycopy(voltage, first, work, PAD + Kernel.VOLTAGE_SLOT * BLOCK, cells);
            kernel.advance(tile, first % TILE, work, cells);
            System.arraycopy(work, PAD + Kernel.CURRENT_SLOT * BLOCK, current, first, cells);
            for (int cell = first; slopes && cell < first + cells; cell++) {
                currentRate[cell] = tile[index(rows, cell)] * voltageRate[cell] + tile[index(rows + 1, cell)];
            }
        }
    }

    /**
     * Has the JIT compile the kernel on scratch cells, with both flat and steep voltage profiles. Otherwise it would
     * see resting tissue first, and recompile when a wavefront arrives, while all other ranks wait.
     */
    private void warmUp(double rest, double peak) {
        for (int round = 0; round < WARM_UP_BLOCKS; round++) {
            for (int cell = 0; cell < BLOCK; cell++) {
                double fraction = cell < BLOCK / 2 ? (double) round / WARM_UP_BLOCKS : (double) cell / BLOCK;
                work[PAD + Kernel.VOLTAGE_SLOT * BLOCK + cell] = rest + fraction * (peak - rest);
            }
            kernel.advance(copyBlockToScratch(0), 0, work, BLOCK);
        }
        scratchTile = NONE;
    }

    /** Copies the block that starts at this cell to the scratch tile, and returns that tile. */
    private double[] copyBlockToScratch(int first) {
        if (scratchTile.length == 0) {
            scratchTile = new double[tile(first).length];
        }
        for (int row = 0; row < tileRows; row++) {
            System.arraycopy(tile(first), index(row, first), scratchTile, index(row, first), BLOCK);
        }
        return scratchTile;
    }

    @Override
    public double state(int state, int cell) {
        return tile(cell)[index(Objects.checkIndex(state, stateNames.size()), cell)];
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
        for (int row = firstInvariantRow; row < tileRows; row++) {
            tile(cell)[index(row, cell)] = parameters.invariant(row - firstInvariantRow);
        }
    }

    public int stateCount() {
        return stateNames.size();
    }

    /** Copies one state of all cells into the array. */
    public void copyStates(int state, double[] values) {
        for (int first = 0; first < count; first += TILE) {
            System.arraycopy(tile(first), index(state, 0), values, first, Math.min(TILE, count - first));
        }
    }

    /** Sets one state of all cells, and leaves their history as it is. */
    public void setStates(int state, double[] values) {
        for (int first = 0; first < count; first += TILE) {
            System.arraycopy(values, first, tile(first), index(state, 0), Math.min(TILE, count - first));
        }
    }

    /** Names the rows that a checkpoint must hold: the states and then, for order 2, their history. */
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
        return tile(cell)[index(Objects.checkIndex(row, rows), cell)];
    }

    public void setRow(int row, int cell, double value) {
        tile(cell)[index(Objects.checkIndex(row, rows), cell)] = value;
    }

    /** Sets a state and clears the cell's history, so that its next step is like a first one. */
    public void setState(int state, int cell, double value) {
        double[] tile = tile(cell);
        tile[index(Objects.checkIndex(state, stateNames.size()), cell)] = value;
        for (int row = stateNames.size(); row < rows; row++) {
            tile[index(row, cell)] = 0;
        }
    }

    /** Finds the first cell with a state that is NaN or infinite, and its first such state. */
    public Optional<NonFinite> firstNonFinite() {
        for (int cell = 0; cell < count; cell++) {
            for (int state = 0; state < stateNames.size(); state++) {
                if (!Double.isFinite(state(state, cell))) {
                    return Optional.of(new NonFinite(cell, stateNames.get(state)));
                }
            }
        }
        return Optional.empty();
    }

    private double[] tile(int cell) {
        return tiles[Objects.checkIndex(cell, count) / TILE];
    }

    private static int index(int row, int cell) {
        return PAD + row * STRIDE + cell % TILE;
    }
}
