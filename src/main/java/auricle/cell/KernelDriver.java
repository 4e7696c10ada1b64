package auricle.cell;

import static auricle.cell.codegen.NumberType.copy;

import auricle.cell.codegen.Kernel;
import auricle.cell.codegen.NumberType;
import auricle.cell.codegen.VectorScan;
import auricle.cell.model.CellModel;
import auricle.cell.ode.Multirate;
import auricle.cell.ode.OdeScheme;
import auricle.cell.ode.StepForm;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a kernel over a population. It copies a batch of vectors into the work array, advances that, and copies it back.
 * Under multirate stepping, the batches hold only the vectors in which some cell is due.
 */
final class KernelDriver {
    /** The work array shares the L1 cache with the lookup table and the cells that stream through. */
    private static final int WORK_BYTES = 24 << 10;

    private static final int MIN_BATCH = 4;
    private static final int MAX_BATCH = 32;
    private static final int WARM_UP_ROUNDS = 400;

    private final Kernel kernel;
    private final CellTiles tiles;
    private final KernelChoice choice;
    private final double threshold;
    private final int lanes;
    private final int vectors;
    private final int batch;
    private final int recordLength;
    private final Object work;

    /** A step may change the rows before this. Those from the first output on are results that no step reads. */
    private final int endRow;

    private final int firstOutputRow;
    private final boolean changesStates;
    private final int[] all;
    private final int[] due;

    /** A compact copy of the row of evaluated voltages, so that the search for due cells touches no tile. */
    private final Object evaluated;

    /** The array that has the held currents, or null if it or the evaluated voltages are out of date. */
    private @Nullable Object held;

    KernelDriver(Kernel kernel, CellTiles tiles, StepForm form, KernelChoice choice, CellModel model) {
        this.kernel = kernel;
        this.tiles = tiles;
        this.choice = choice;
        Kernel.Layout layout = kernel.layout();
        threshold = Multirate.threshold(model, form.dt());
        lanes = layout.lanes();
        vectors = Math.ceilDiv(tiles.count(), lanes);
        recordLength = layout.slots() * lanes;
        int fitting = Math.clamp(WORK_BYTES / (recordLength * layout.type().bytes()), MIN_BATCH, MAX_BATCH);
        batch = Math.min(fitting, vectors);
        work = layout.type().newArray(layout.type().pad() + batch * recordLength);
        endRow = layout.rows();
        firstOutputRow = form.slopes() ? OdeScheme.rows(model.stateNames().size(), form.order()) : -1;
        changesStates = form.order() > 0;
        all = IntStream.range(0, vectors).toArray();
        due = new int[form.multirate() ? vectors : 0];
        evaluated = layout.type().newArray(form.multirate() ? vectors * lanes : 0);
        setInput(Multirate.FAST_CHANGE, choice.fastChange() * form.dt());
        setStep(0);
    }

    /** Says which step comes next, which matters only to multirate stepping. */
    void setStep(int step) {
        if (choice.isMultirate()) {
            setInput(Multirate.NOW, step % choice.interval() + 1);
            setInput(Multirate.DONE, (step % choice.interval() + 1) % choice.interval());
        }
    }

    /** Says that the tiles were changed from outside. */
    void invalidate() {
        held = null;
    }

    /** Takes a step on arrays of the kernel's type. Multirate stepping skips cells only if it gets the last current. */
    @SuppressWarnings("ReferenceEquality") // It is the array that has the currents.
    void step(Object voltage, Object current, boolean advances) {
        if (held == current && NumberType.get(work, slot(Kernel.FIRST_INPUT_SLOT + Multirate.DONE)) != 0) {
            int whole = tiles.count() / lanes;
            int count = VectorScan.moved(voltage, evaluated, threshold, whole, due);
            if (whole < vectors) {
                due[count++] = whole;
            }
            run(due, count, voltage, current, advances);
        } else {
            run(all, vectors, voltage, current, advances);
        }
        held = choice.isMultirate() && advances ? current : null;
    }

    /**
     * Has the JIT compile the kernel on the first cells, which stay as they are, with voltages from rest to peak.
     * Otherwise it would see resting tissue first, and recompile when a wavefront arrives, while all other ranks wait.
     */
    void warmUp(double rest, double peak) {
        NumberType type = kernel.layout().type();
        Object voltage = type.newArray(batch * lanes);
        Object current = type.newArray(batch * lanes);
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            for (int cell = 0; cell < batch * lanes; cell++) {
                NumberType.set(voltage, cell, rest + (peak - rest) * round / WARM_UP_ROUNDS);
            }
            run(all, batch, voltage, current, false);
            if (choice.isMultirate()) {
                NumberType.set(evaluated, 0, NumberType.get(voltage, 0));
                VectorScan.moved(voltage, round % 2 == 0 ? voltage : evaluated, threshold, batch, due);
            }
        }
        invalidate();
    }

    private void run(int[] list, int count, Object voltage, Object current, boolean advances) {
        for (int first = 0; first < count; first += batch) {
            int records = Math.min(batch, count - first);
            load(list, first, records, voltage);
            kernel.advance(work, records);
            store(list, first, records, current, advances && changesStates);
        }
    }

    private void load(int[] list, int first, int records, Object voltage) {
        for (int record = 0, at = 0; record < records; record++, at += recordLength) {
            int cell = list[first + record] * lanes;
            int cells = Math.min(lanes, tiles.count() - cell);
            copy(tiles.tile(cell), tiles.index(0, cell), work, at + slot(Kernel.FIRST_ROW_SLOT), tiles.rows() * lanes);
            copy(voltage, cell, work, at + slot(Kernel.VOLTAGE_SLOT), cells);
            for (int lane = cells; lane < lanes; lane++) {
                NumberType.set(work, at + slot(Kernel.VOLTAGE_SLOT) + lane, NumberType.get(voltage, cell));
            }
        }
    }

    private void store(int[] list, int first, int records, Object current, boolean states) {
        int from = states ? 0 : firstOutputRow;
        int rows = states ? endRow : 2;
        for (int record = 0, at = 0; record < records; record++, at += recordLength) {
            int cell = list[first + record] * lanes;
            if (from >= 0) {
                copy(
                        work,
                        at + slot(Kernel.FIRST_ROW_SLOT + from),
                        tiles.tile(cell),
                        tiles.index(from, cell),
                        rows * lanes);
            }
            copy(work, at + slot(Kernel.CURRENT_SLOT), current, cell, Math.min(lanes, tiles.count() - cell));
            if (choice.isMultirate()) {
                copy(work, at + slot(Kernel.FIRST_ROW_SLOT + endRow - Multirate.ROWS.size()), evaluated, cell, lanes);
            }
        }
    }

    private void setInput(int input, double value) {
        for (int record = 0; record < batch; record++) {
            for (int lane = 0; lane < lanes; lane++) {
                NumberType.set(work, record * recordLength + slot(Kernel.FIRST_INPUT_SLOT + input) + lane, value);
            }
        }
    }

    private int slot(int slot) {
        return kernel.layout().type().pad() + slot * lanes;
    }
}
