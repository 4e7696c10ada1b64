package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.ode.OdeStep;
import java.util.List;

/**
 * Advances a block of cells by one {@link OdeStep}. It holds no state, so threads may share it.
 *
 * <p>Cells are stored in tiles, each a structure of arrays: row r of cell i is at {@code PAD + r * STRIDE + i}. The
 * caller's work array holds slots of one block each, after the same padding. The first slot has the voltages, and the
 * second receives the currents.
 */
public interface Kernel {
    /**
     * The cells in a block: a power of two, and a multiple of every SIMD width. With more, the work array outgrows L1.
     */
    int BLOCK = 128;

    /** The cells in a tile. Long rows let the processor prefetch a block's states during the block before. */
    int TILE = 1024;

    /** The distance between the rows of a tile. The excess over its length avoids cache set conflicts. */
    int STRIDE = TILE + 24;

    /**
     * The padding at the start of each array. With the array header it fills a cache line, which aligns the vectors.
     */
    int PAD = 6;

    int VOLTAGE_SLOT = 0;
    int CURRENT_SLOT = 1;
    int FIRST_FREE_SLOT = 2;

    int workLength();

    /** Returns the expressions in row parameters whose values the caller must put in the last rows of each tile. */
    List<Expr> invariants();

    /** Advances at least this many cells of the block that starts at the given cell of a tile. */
    void advance(double[] tile, int first, double[] work, int cells);
}
