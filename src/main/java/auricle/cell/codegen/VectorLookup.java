package auricle.cell.codegen;

import static auricle.cell.codegen.Kernel.BLOCK;
import static auricle.cell.codegen.Kernel.FIRST_FREE_SLOT;
import static auricle.cell.codegen.Kernel.PAD;
import static auricle.cell.codegen.VectorMath.LANES;
import static auricle.cell.codegen.VectorMath.SPECIES;
import static auricle.cell.codegen.VectorMath.broadcast;
import static auricle.cell.codegen.VectorMath.fma;
import static auricle.cell.codegen.VectorWindow.COLUMN;
import static auricle.cell.codegen.VectorWindow.WIDTH;
import static auricle.cell.codegen.VectorWindow.coefficient;
import static auricle.cell.codegen.VectorWindow.permute;

import auricle.cell.codegen.LoopGenerator.Address;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Reads a {@link LookupTable}: it advances the gates of the first columns, and fills successive slots with the others.
 * Lookups by window and by lane round alike, so a cell's result does not depend on its neighbours.
 */
final class VectorLookup implements Pass {
    // All lookups share the first free slots: each cell's fraction and interval, then one vector of each column.
    private static final int FRACTION = FIRST_FREE_SLOT * BLOCK;
    private static final int INTERVAL = FRACTION + BLOCK;
    private static final int TRANSPOSED = INTERVAL + BLOCK;

    private final LookupTable table;
    private final VectorWindow windows;
    private final VectorTransposedLookup byLane;
    /** These are the offsets of the gates' rows in a tile. */
    private final int[] rows;

    private final int source;
    private final int target;

    /** The table starts with the gain and decay of each gate. With one column, the target may be the source. */
    VectorLookup(LookupTable table, List<TabulatedGate> gates, Address source, Address target) {
        this.table = table;
        this.windows = new VectorWindow(table);
        this.byLane = new VectorTransposedLookup(table);
        this.rows = gates.stream().mapToInt(gate -> gate.row() * Kernel.STRIDE).toArray();
        this.source = source.offset();
        this.target = target.offset();
    }

    /** Returns the first slot that lookups of up to this many columns leave free. */
    static int freeSlot(int columns) {
        return Math.ceilDiv(TRANSPOSED + Math.ceilDiv(columns, LANES) * LANES * LANES, BLOCK);
    }

    @Override
    public void run(double[] tile, double[] work, int from, int to) {
        int block = from - from % BLOCK;
        for (int cell = from - block, end; cell < to - block; cell = end) {
            double start = VectorWindow.start(
                    table.intervalsPerVolt() * (work[source + cell] + work[source + cell + LANES - 1]) / 2);
            long[] window = windows.at(start);
            end = window.length == 0 ? cell : locate(start, work, cell, to - block);
            if (end > cell) {
                lookUpInWindow(window, tile, block, work, cell, end);
            } else {
                end += LANES;
                lookUpByLane(tile, block, work, cell);
            }
        }
    }

    private void lookUpInWindow(long[] window, double[] tile, int block, double[] work, int from, int to) {
        int at = PAD;
        for (int row : rows) {
            advance(window, at, tile, row + block, work, from, to);
            at += 2 * COLUMN;
        }
        for (int slot = target; at < window.length; at += COLUMN, slot += BLOCK) {
            fill(window, at, slot, work, from, to);
        }
    }

    private void lookUpByLane(double[] tile, int block, double[] work, int cell) {
        byLane.fill(work, source + cell, TRANSPOSED);
        int at = TRANSPOSED;
        for (int row : rows) {
            DoubleVector gain = DoubleVector.fromArray(SPECIES, work, at);
            DoubleVector decay = DoubleVector.fromArray(SPECIES, work, at + LANES);
            int index = row + block + cell;
            fma(decay, DoubleVector.fromArray(SPECIES, tile, index), gain).intoArray(tile, index);
            at += 2 * LANES;
        }
        for (int slot = target; at < TRANSPOSED + table.columns() * LANES; at += LANES, slot += BLOCK) {
            DoubleVector.fromArray(SPECIES, work, at).intoArray(work, slot + cell);
        }
    }

    /**
     * Stores intervals and fractions for as long as the vectors lie in the window, and returns the cell where that
     * ends.
     */
    private int locate(double start, double[] work, int from, int to) {
        for (int cell = from; cell < to; cell += LANES) {
            DoubleVector position =
                    DoubleVector.fromArray(SPECIES, work, source + cell).mul(broadcast(table.intervalsPerVolt()));
            if (!position.compare(VectorOperators.GE, broadcast(start))
                    .and(position.lt(broadcast(start + WIDTH)))
                    .allTrue()) {
                return cell;
            }
            DoubleVector nearest =
                    position.add(broadcast(VectorMath.ROUNDING_MAGIC)).sub(broadcast(VectorMath.ROUNDING_MAGIC));
            DoubleVector floor = nearest.blend(nearest.sub(broadcast(1)), position.lt(nearest));
            position.sub(floor).intoArray(work, FRACTION + cell);
            floor.add(broadcast(VectorMath.ROUNDING_MAGIC)).intoArray(work, INTERVAL + cell);
        }
        return to;
    }

    private static void advance(long[] window, int at, double[] tile, int row, double[] work, int from, int to) {
        LongVector g0 = coefficient(window, at);
        LongVector g1 = coefficient(window, at + WIDTH);
        LongVector g2 = coefficient(window, at + 2 * WIDTH);
        LongVector g3 = coefficient(window, at + 3 * WIDTH);
        LongVector d0 = coefficient(window, at + COLUMN);
        LongVector d1 = coefficient(window, at + COLUMN + WIDTH);
        LongVector d2 = coefficient(window, at + COLUMN + 2 * WIDTH);
        LongVector d3 = coefficient(window, at + COLUMN + 3 * WIDTH);
        for (int cell = from; cell < to; cell += LANES) {
            DoubleVector t = DoubleVector.fromArray(SPECIES, work, FRACTION + cell);
            LongVector k =
                    DoubleVector.fromArray(SPECIES, work, INTERVAL + cell).reinterpretAsLongs();
            DoubleVector gain = fma(fma(fma(permute(g3, k), t, permute(g2, k)), t, permute(g1, k)), t, permute(g0, k));
            DoubleVector decay = fma(fma(fma(permute(d3, k), t, permute(d2, k)), t, permute(d1, k)), t, permute(d0, k));
            fma(decay, DoubleVector.fromArray(SPECIES, tile, row + cell), gain).intoArray(tile, row + cell);
        }
    }

    private static void fill(long[] window, int at, int slot, double[] work, int from, int to) {
        LongVector a0 = coefficient(window, at);
        LongVector a1 = coefficient(window, at + WIDTH);
        LongVector a2 = coefficient(window, at + 2 * WIDTH);
        LongVector a3 = coefficient(window, at + 3 * WIDTH);
        for (int cell = from; cell < to; cell += LANES) {
            DoubleVector t = DoubleVector.fromArray(SPECIES, work, FRACTION + cell);
            LongVector k =
                    DoubleVector.fromArray(SPECIES, work, INTERVAL + cell).reinterpretAsLongs();
            fma(fma(fma(permute(a3, k), t, permute(a2, k)), t, permute(a1, k)), t, permute(a0, k))
                    .intoArray(work, slot + cell);
        }
    }
}
