package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.ode.DerivedStep;
import auricle.cell.ode.Multirate;
import auricle.cell.ode.OdeStep;
import java.util.List;

/**
 * Advances vectors of cells by one {@link OdeStep}. It holds no state, so threads may share it.
 *
 * <p>Each vector of cells has an array of its own, with one SIMD vector for each row. While it steps it also has a work
 * array, with one SIMD vector for each slot. Both start with a {@linkplain FloatFormat#pad padding}.
 */
public interface Kernel {
    int VOLTAGE_SLOT = 0;
    int CURRENT_SLOT = 1;
    int STEPS_SLOT = 2;

    /** The caller fills these slots with the {@link Op#INPUT}s. */
    int FIRST_INPUT_SLOT = 3;

    int FIRST_FREE_SLOT = FIRST_INPUT_SLOT + Multirate.INPUTS;

    /**
     * The layout of a kernel's data.
     *
     * @param lanes the cells in a vector, which is a power of two
     * @param slots the length of a work array, in vectors
     * @param rows the rows that a step may change, as {@link DerivedStep} lists them
     * @param compensated as in {@link DerivedStep}
     * @param invariants expressions in the row parameters, whose values the caller must put in the next rows
     */
    record Layout(FloatFormat type, int lanes, int slots, int rows, List<Integer> compensated, List<Expr> invariants) {
        /** Returns the array index at which a row or a slot starts. */
        public int offset(int index) {
            return type.pad() + index * lanes;
        }
    }

    Layout layout();

    void advance(Batch batch);
}
