package auricle.cell;

import static auricle.cell.Kernel.BLOCK;
import static auricle.cell.Kernel.FIRST_FREE_SLOT;
import static auricle.cell.Kernel.PAD;
import static auricle.cell.VectorMath.LANES;
import static auricle.cell.VectorMath.SPECIES;
import static auricle.cell.VectorMath.all;
import static auricle.cell.VectorMath.fma;
import static auricle.cell.VectorWindow.COLUMN;
import static auricle.cell.VectorWindow.WIDTH;
import static auricle.cell.VectorWindow.coefficient;
import static auricle.cell.VectorWindow.pick;

import auricle.cell.Loop.Address;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Looks up a {@link VoltageTable}: advances the gates of its first columns, and fills successive slots with the others.
 * Both of its ways round alike, so a cell's result does not depend on its neighbours.
 */
final class VectorLookup implements Pass {
    /** Transposes the tile that starts at the lower bound. */
    private static final Pass TRANSPOSE = LANES >= 8 ? Loop.once(VectorLookup::transpose) : VectorLookup::swap;

    // All lookups share the first free slots: two for where each cell lies in the table, then one vector of each
    // column.
    private static final int FRACTION = FIRST_FREE_SLOT * BLOCK;
    private static final int INTERVAL = FRACTION + BLOCK;
    private static final int TILES = INTERVAL + BLOCK;

    private final VoltageTable table;
    private final VectorWindow windows;
    /** Where the gates' rows start in a shelf. Each has two columns: its gain and its decay. */
    private final int[] rows;

    private final int columns;
    private final int source;
    private final int target;

    /** The table has tiles of {@link VectorMath#LANES}. With one column, the target may be the source. */
    VectorLookup(VoltageTable table, List<TableGate> gates, Address source, Address target) {
        this.table = table;
        this.windows = new VectorWindow(table);
        this.rows = gates.stream().mapToInt(gate -> gate.row() * Kernel.STRIDE).toArray();
        this.columns = table.columns();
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
            if (end == cell) {
                apart(work, cell);
                deliver(shelf, block, work, cell);
                end += LANES;
                continue;
            }
            for (int g = 0; g < rows.length; g++) {
                advance(window, PAD + 2 * g * COLUMN, shelf, rows[g] + block, work, cell, end);
            }
            for (int c = 2 * rows.length, slot = target; c < columns; c++, slot += BLOCK) {
                fill(window, PAD + c * COLUMN, slot, work, cell, end);
            }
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

    /** Gathers are slow, so each cell reads its columns as whole vectors, and square tiles are then transposed. */
    private void apart(double[] work, int cell) {
        for (int lane = 0; lane < LANES; lane++) {
            double voltage = work[source + cell + lane];
            double position = table.perVolt() * voltage;
            double start = Math.floor(position);
            double[] cubics = table.cubics(start);
            int place = TILES + lane * LANES;
            if (cubics.length == 0) {
                evaluate(voltage, work, place);
            } else {
                interpolate(cubics, position - start, work, place);
            }
        }
        for (int c = 0; c < columns; c += LANES) {
            int tile = TILES + c * LANES;
            TRANSPOSE.run(work, work, tile, tile + LANES);
        }
    }

    /** From the tiles to the gates and the slots. */
    private void deliver(double[] shelf, int block, double[] work, int cell) {
        for (int g = 0; g < rows.length; g++) {
            int at = TILES + 2 * g * LANES;
            int row = rows[g] + block + cell;
            fma(
                            DoubleVector.fromArray(SPECIES, work, at + LANES),
                            DoubleVector.fromArray(SPECIES, shelf, row),
                            DoubleVector.fromArray(SPECIES, work, at))
                    .intoArray(shelf, row);
        }
        for (int c = 2 * rows.length, slot = target + cell; c < columns; c++, slot += BLOCK) {
            DoubleVector.fromArray(SPECIES, work, TILES + c * LANES).intoArray(work, slot);
        }
    }

    private void interpolate(double[] cubics, double fraction, double[] work, int place) {
        DoubleVector t = all(fraction);
        for (int c = 0; c < columns; c += LANES) {
            int at = PAD + 4 * c;
            DoubleVector sum = DoubleVector.fromArray(SPECIES, cubics, at + 3 * LANES);
            sum = fma(sum, t, DoubleVector.fromArray(SPECIES, cubics, at + 2 * LANES));
            sum = fma(sum, t, DoubleVector.fromArray(SPECIES, cubics, at + LANES));
            sum = fma(sum, t, DoubleVector.fromArray(SPECIES, cubics, at));
            sum.intoArray(work, place + c * LANES);
        }
    }

    private void evaluate(double voltage, double[] work, int place) {
        table.evaluate(voltage, work);
        for (int c = 0; c < columns; c++) {
            int lane = c % LANES;
            work[place + (c - lane) * LANES + lane] = table.result(c, work);
        }
    }

    /** Parting the even entries from the odd ones, log2(LANES) times over, transposes a tile. */
    private static void transpose(Loop loop) {
        int even = loop.lanes(IntStream.range(0, LANES).mapToDouble(i -> 2 * i).toArray());
        int odd =
                loop.lanes(IntStream.range(0, LANES).mapToDouble(i -> 2 * i + 1).toArray());
        int[] rows =
                IntStream.range(0, LANES).map(i -> loop.load(false, i * LANES)).toArray();
        for (int done = 1; done < LANES; done *= 2) {
            int[] old = rows.clone();
            for (int i = 0; i < LANES / 2; i++) {
                rows[i] = loop.select(even, old[2 * i], old[2 * i + 1]);
                rows[i + LANES / 2] = loop.select(odd, old[2 * i], old[2 * i + 1]);
            }
        }
        for (int i = 0; i < LANES; i++) {
            loop.store(rows[i], false, i * LANES);
        }
    }

    /** Below AVX-512, the JIT does not compile a selection from two vectors of doubles. */
    @SuppressWarnings("UnusedVariable")
    private static void swap(double[] shelf, double[] work, int from, int to) {
        for (int row = 1; row < LANES; row++) {
            for (int column = 0; column < row; column++) {
                double lower = work[from + row * LANES + column];
                work[from + row * LANES + column] = work[from + column * LANES + row];
                work[from + column * LANES + row] = lower;
            }
        }
    }
}
