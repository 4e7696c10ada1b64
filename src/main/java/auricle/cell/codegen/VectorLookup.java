package auricle.cell.codegen;

import static auricle.cell.codegen.Kernel.BLOCK;
import static auricle.cell.codegen.Kernel.FIRST_FREE_SLOT;
import static auricle.cell.codegen.Kernel.PAD;
import static auricle.cell.codegen.VectorMath.LANES;
import static auricle.cell.codegen.VectorMath.SPECIES;
import static auricle.cell.codegen.VectorMath.all;
import static auricle.cell.codegen.VectorMath.fma;
import static auricle.cell.codegen.VectorWindow.COLUMN;
import static auricle.cell.codegen.VectorWindow.WIDTH;
import static auricle.cell.codegen.VectorWindow.coefficient;
import static auricle.cell.codegen.VectorWindow.pick;

import auricle.cell.codegen.LoopGenerator.Address;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Looks up a {@link LookupTable}: advances the gates of its first columns, and fills successive slots with the others.
 * Both of its ways round alike, so a cell's result does not depend on its neighbours.
 */
final class VectorLookup implements Pass {
    // All lookups share the first free slots: two for where each cell lies, then one vector of each column.
    private static final int FRACTION = FIRST_FREE_SLOT * BLOCK;
    private static final int INTERVAL = FRACTION + BLOCK;
    private static final int TILES = INTERVAL + BLOCK;

    private final LookupTable table;
    private final VectorWindow windows;
    private final VectorTiles tiles;
    /** Where the gates' rows start in a shelf. */
    private final int[] rows;

    private final int source;
    private final int target;

    /** The table starts with the gain and decay of each gate. With one column, the target may be the source. */
    VectorLookup(LookupTable table, List<TabulatedGate> gates, Address source, Address target) {
        this.table = table;
        this.windows = new VectorWindow(table);
        this.tiles = new VectorTiles(table);
        this.rows = gates.stream().mapToInt(gate -> gate.row() * Kernel.STRIDE).toArray();
        this.source = source.offset();
        this.target = target.offset();
    }

    /** The first slot that lookups of up to so many columns leave free. */
    static int freeSlot(int columns) {
        return Math.ceilDiv(TILES + Math.ceilDiv(columns, LANES) * LANES * LANES, BLOCK);
    }

    @Override
    public void run(double[] shelf, double[] work, int from, int to) {
        int block = from - from % BLOCK;
        for (int cell = from - block, end; cell < to - block; cell = end) {
            double start =
                    VectorWindow.start(table.perVolt() * (work[source + cell] + work[source + cell + LANES - 1]) / 2);
            long[] window = windows.at(start);
            end = window.length == 0 ? cell : locate(start, work, cell, to - block);
            if (end > cell) {
                together(window, shelf, block, work, cell, end);
            } else {
                end += LANES;
                apart(shelf, block, work, cell);
            }
        }
    }

    private void together(long[] window, double[] shelf, int block, double[] work, int from, int to) {
        int at = PAD;
        for (int row : rows) {
            advance(window, at, shelf, row + block, work, from, to);
            at += 2 * COLUMN;
        }
        for (int slot = target; at < window.length; at += COLUMN, slot += BLOCK) {
            fill(window, at, slot, work, from, to);
        }
    }

    private void apart(double[] shelf, int block, double[] work, int cell) {
        tiles.fill(work, source + cell, TILES);
        int at = TILES;
        for (int row : rows) {
            DoubleVector gain = DoubleVector.fromArray(SPECIES, work, at);
            DoubleVector decay = DoubleVector.fromArray(SPECIES, work, at + LANES);
            int place = row + block + cell;
            fma(decay, DoubleVector.fromArray(SPECIES, shelf, place), gain).intoArray(shelf, place);
            at += 2 * LANES;
        }
        for (int slot = target; at < TILES + table.columns() * LANES; at += LANES, slot += BLOCK) {
            DoubleVector.fromArray(SPECIES, work, at).intoArray(work, slot + cell);
        }
    }

    /** Notes the intervals and fractions of vectors while they lie in the window, and returns where they cease to. */
    private int locate(double start, double[] work, int from, int to) {
        for (int cell = from; cell < to; cell += LANES) {
            DoubleVector position =
                    DoubleVector.fromArray(SPECIES, work, source + cell).mul(all(table.perVolt()));
            if (!position.compare(VectorOperators.GE, all(start))
                    .and(position.lt(all(start + WIDTH)))
                    .allTrue()) {
                return cell;
            }
            DoubleVector nearest = position.add(all(VectorMath.ROUNDER)).sub(all(VectorMath.ROUNDER));
            DoubleVector floor = nearest.blend(nearest.sub(all(1)), position.lt(nearest));
            position.sub(floor).intoArray(work, FRACTION + cell);
            floor.add(all(VectorMath.ROUNDER)).intoArray(work, INTERVAL + cell);
        }
        return to;
    }

    private static void advance(long[] window, int at, double[] shelf, int row, double[] work, int from, int to) {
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
            DoubleVector gain = fma(fma(fma(pick(g3, k), t, pick(g2, k)), t, pick(g1, k)), t, pick(g0, k));
            DoubleVector decay = fma(fma(fma(pick(d3, k), t, pick(d2, k)), t, pick(d1, k)), t, pick(d0, k));
            fma(decay, DoubleVector.fromArray(SPECIES, shelf, row + cell), gain).intoArray(shelf, row + cell);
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
            fma(fma(fma(pick(a3, k), t, pick(a2, k)), t, pick(a1, k)), t, pick(a0, k))
                    .intoArray(work, slot + cell);
        }
    }
}
