package auricle.cell.codegen;

import auricle.cell.ode.OdeStep;

/**
 * Takes a block of cells through one {@link OdeStep}. It holds no state, so threads may share it.
 *
 * <p>A shelf holds row r of its cell i at {@code PAD + r * STRIDE + i}. The caller's work array holds slots of one block
 * each, after the same padding: first the voltages, and then one that receives the currents.
 */
public interface Kernel {
    /** Cells in a block: a multiple of every vector length, and a power of two. With more, the work array leaves L1. */
    int BLOCK = 128;

    /** Cells in a shelf. Its rows are long, so that the processor fetches one block's states during the block before. */
    int SHELF = 1024;

    /** From row to row of a shelf. The excess keeps the rows in different sets of the cache. */
    int STRIDE = SHELF + 24;

    /** Unused entries at the start of each array. With its header they fill a cache line, so that no vector straddles two. */
    int PAD = 6;

    int VOLTAGE_SLOT = 0;
    int CURRENT_SLOT = 1;
    int FIRST_FREE_SLOT = 2;

    int workLength();

    /** Advances at least so many cells of the block that starts at the given cell of a shelf. */
    void advance(double[] shelf, int first, double[] work, int cells);
}
