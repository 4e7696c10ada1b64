package auricle.cell;

/**
 * Takes a block of cells through one {@link Step}. It holds no state, so threads may share it.
 *
 * <p>A block holds row r of its cell i at {@code r * BLOCK + i}. The caller's work array starts with a row of voltages,
 * and then a row that receives the currents.
 */
interface Kernel {
    /** Cells in a block: a multiple of every vector length, and few enough that the work array stays in L1. */
    int BLOCK = 64;

    int VOLTAGE_SLOT = 0;
    int CURRENT_SLOT = 1;
    int FIRST_FREE_SLOT = 2;

    int workLength();

    /** Advances at least the first cells of the block. */
    void advance(double[] block, double[] work, int cells);
}
