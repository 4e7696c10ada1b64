package auricle.cell;

import auricle.cell.codegen.Batch;
import auricle.cell.codegen.FloatFormat;
import auricle.cell.codegen.Kernel;
import auricle.cell.codegen.VectorArrays;
import auricle.cell.model.CellModel;
import auricle.cell.ode.Multirate;
import auricle.cell.ode.OdeScheme;
import auricle.cell.ode.StepForm;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a kernel over a population, in batches of vectors. Under multirate stepping, the batches hold only the vectors in
 * which some cell is due.
 */
final class KernelDriver {
    /** A larger batch would not stay in the L1 cache. */
    private static final int BATCH = 8;

    private static final int WARM_UP_ROUNDS = 300;

    private final Kernel kernel;
    private final Kernel.Layout layout;
    private final CellRows rows;
    private final KernelChoice choice;
    private final double threshold;
    private final int lanes;
    private final Object[] work = new Object[BATCH];

    /** A step that must leave the states as they are runs on copies of them. */
    private final Batch copies;

    /** The first of the two rows of slopes, or -1. */
    private final int slopeRow;

    private final int vectors;
    private final Batch everyVector;
    private final Batch dueVectors;
    private final int[] due;

    /** A compact copy of the row of the windows' middles, so that the search for due cells reads no other row. */
    private final Object middles;

    /** The array that has the held currents, or null if it or the middles are out of date. */
    private @Nullable Object held;

    private boolean endsInterval;

    KernelDriver(Kernel kernel, CellRows rows, StepForm form, KernelChoice choice, CellModel model) {
        this.kernel = kernel;
        this.rows = rows;
        this.choice = choice;
        layout = kernel.layout();
        threshold = Multirate.threshold(model, form.dt());
        lanes = layout.lanes();
        Arrays.setAll(work, _ -> layout.type().newArray(layout.offset(layout.slots())));
        slopeRow = form.slopes() ? OdeScheme.rows(model.stateNames().size(), form.order()) : -1;
        vectors = rows.vectors().length;
        int[] all = IntStream.range(0, vectors).toArray();
        due = new int[form.multirate() ? vectors : 0];
        everyVector = new Batch(rows.vectors(), all, work);
        dueVectors = new Batch(rows.vectors(), due, work);
        copies = new Batch(Stream.generate(rows::newVector).limit(BATCH).toArray(), all, work);
        middles = layout.type().newArray(due.length * lanes);
        setInput(Multirate.FAST_CHANGE, choice.fastChange() * form.dt());
        setStep(0);
    }

    /** Says which step comes next, which matters only to multirate stepping. */
    void setStep(int step) {
        if (choice.isMultirate()) {
            int now = step % choice.interval() + 1;
            endsInterval = now == choice.interval();
            setInput(Multirate.NOW, now);
            setInput(Multirate.DONE, endsInterval ? 0 : now);
        }
    }

    /** Says that the rows were changed from outside. */
    void invalidate() {
        held = null;
    }

    /** Takes a step on arrays of the kernel's type. Multirate stepping skips cells only if it gets the last current. */
    @SuppressWarnings("ReferenceEquality") // It is that very array which has the currents.
    void step(Object voltage, Object current, boolean advances) {
        if (held == current && !endsInterval) {
            int whole = rows.count() / lanes;
            int count = VectorArrays.moved(voltage, middles, threshold, whole, due);
            if (whole < vectors) {
                due[count++] = whole;
            }
            run(dueVectors, count, voltage, current, advances);
        } else {
            run(everyVector, vectors, voltage, current, advances);
        }
        held = choice.isMultirate() && advances ? current : null;
    }

    /**
     * Has the JIT compile the kernel on the first batch, whose cells stay as they are, with voltages from rest to peak.
     * Otherwise it would see resting tissue first, and recompile when a wavefront arrives, while all other ranks wait.
     */
    void warmUp(double rest, double peak) {
        Object voltage = layout.type().newArray(BATCH * lanes);
        Object current = layout.type().newArray(BATCH * lanes);
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            for (int cell = 0; cell < BATCH * lanes; cell++) {
                FloatFormat.set(voltage, cell, rest + (peak - rest) * round / WARM_UP_ROUNDS);
            }
            run(everyVector, BATCH, voltage, current, false);
            if (choice.isMultirate()) {
                VectorArrays.moved(voltage, round % 2 == 0 ? voltage : middles, threshold, BATCH, due);
            }
        }
    }

    private void run(Batch batch, int count, Object voltage, Object current, boolean advances) {
        for (int first = 0; first < count; first += BATCH) {
            batch.select(first, Math.min(BATCH, count - first));
            VectorArrays.load(voltage, rows.count(), batch, layout);
            if (advances) {
                kernel.advance(batch);
            } else {
                advanceCopies(batch);
            }
            VectorArrays.store(batch, false, layout.offset(Kernel.CURRENT_SLOT), current, rows.count(), lanes);
            if (choice.isMultirate()) {
                int row = layout.rows() - Multirate.ROWS.size();
                VectorArrays.store(batch, true, layout.offset(row), middles, rows.count(), lanes);
            }
        }
    }

    private void advanceCopies(Batch batch) {
        copies.select(0, batch.size());
        for (int k = 0; k < batch.size(); k++) {
            System.arraycopy(batch.rows(k), 0, copies.rows(k), 0, layout.offset(rows.rows()));
        }
        kernel.advance(copies);
        for (int k = 0; slopeRow >= 0 && k < batch.size(); k++) {
            System.arraycopy(
                    copies.rows(k), layout.offset(slopeRow), batch.rows(k), layout.offset(slopeRow), 2 * lanes);
        }
    }

    private void setInput(int input, double value) {
        for (Object slots : work) {
            for (int lane = 0; lane < lanes; lane++) {
                FloatFormat.set(slots, layout.offset(Kernel.FIRST_INPUT_SLOT + input) + lane, value);
            }
        }
    }
}
