package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.ode.DerivedStep;
import auricle.cell.ode.Multirate;
import auricle.cell.ode.OdeStep;
import java.util.List;

/**
 * Advances a batch of cells by one {@link OdeStep}. It holds no state, so threads may share it.
 *
 * <p>The caller copies the batch into a work array, which stays in the L1 cache. After its {@linkplain NumberType#pad
 * padding}, that has one record for each vector of cells, and a record is a sequence of slots of one vector each.
 */
public interface Kernel {
    int VOLTAGE_SLOT = 0;
    int CURRENT_SLOT = 1;
    int STEPS_SLOT = 2;

    /** The caller fills these slots with the {@link Op#INPUT}s. */
    int FIRST_INPUT_SLOT = 3;

    /** The step's rows stand here, followed by the invariants. The slots after those are the kernel's own. */
    int FIRST_ROW_SLOT = FIRST_INPUT_SLOT + Multirate.INPUTS;

    /**
     * The layout of a kernel's data.
     *
     * @param lanes the cells in a vector, which is a power of two
     * @param slots the length of a record, in vectors
     * @param rows the rows that a step may change, as {@link DerivedStep} lists them
     * @param compensated as in {@link DerivedStep}
     * @param invariants expressions in the row parameters, whose values the caller must put in the next rows
     */
    record Layout(NumberType type, int lanes, int slots, int rows, List<Integer> compensated, List<Expr> invariants) {}

    Layout layout();

    /** Advances the first records, of which there is at least one. */
    void advance(Object work, int records);
}
