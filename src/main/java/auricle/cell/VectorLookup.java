package auricle.cell;

import static auricle.cell.Kernel.BLOCK;
import static auricle.cell.Kernel.FIRST_FREE_SLOT;
import static auricle.cell.VectorMath.LANES;
import static auricle.cell.VectorMath.SPECIES;
import static auricle.cell.VectorMath.all;
import static auricle.cell.VectorMath.horner;

import auricle.cell.Loop.Address;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Fills the first free slots with the columns of a {@link VoltageTable}. Both of its ways round alike, so a cell's result
 * does not depend on its neighbours.
 */
final class VectorLookup implements Pass {
    /** Transposes the tile that starts at the lower bound. */
    private static final Pass TRANSPOSE = LANES >= 8 ? Loop.once(VectorLookup::transpose) : VectorLookup::swap;

    /** Vectors of columns in one generated method, to stay within the JIT's budget. */
    private static final int GROUP = 6;

    /** Where the variable of the cubics is handed over. The current is written later. */
    private static final int FRACTION = Kernel.CURRENT_SLOT * BLOCK;

    private static final int VOLTAGE = Kernel.VOLTAGE_SLOT * BLOCK;

    private final Pass[] interpolations;
    private final VoltageTable table;
    private final int columns;
    private final int width;
    private final int scratch;

    /** The table's scratch space starts at the given index of the work array. */
    VectorLookup(VoltageTable table, int columns, int scratch) {
        this.table = table;
        this.columns = columns;
        this.width = width(columns);
        this.scratch = scratch;
        this.interpolations = IntStream.iterate(0, c -> c < width, c -> c + GROUP * LANES)
                .mapToObj(first -> Loop.once(loop -> interpolate(loop, first)))
                .toArray(Pass[]::new);
    }

    /** The slots that so many columns fill. */
    static int width(int columns) {
        return Math.ceilDiv(columns, LANES) * LANES;
    }

    @Override
    public void run(double[] block, double[] work, int from, int to) {
        for (int cell = from; cell < to; cell += LANES) {
            if (!together(work, cell)) {
                apart(work, cell);
            }
        }
    }

    /** Fills a vector of cells if they share one interval, as neighbours in tissue mostly do. */
    private boolean together(double[] work, int cell) {
        double start = Math.floor(table.perVolt() * work[VOLTAGE + cell]);
        DoubleVector position =
                DoubleVector.fromArray(SPECIES, work, VOLTAGE + cell).mul(table.perVolt());
        double[] cubics = table.cubics(start);
        if (cubics.length == 0
                || !position.compare(VectorOperators.GE, start)
                        .and(position.lt(start + 1))
                        .allTrue()) {
            return false;
        }
        DoubleVector t = position.sub(start);
        for (int c = 0; c < columns; c++) {
            horner(all(cubics[3 * width + c]), t, cubics[2 * width + c], cubics[width + c], cubics[c])
                    .intoArray(work, (FIRST_FREE_SLOT + c) * BLOCK + cell);
        }
        return true;
    }

    /** Gathers are slow, so each cell reads its columns as whole vectors, and square tiles are then transposed. */
    private void apart(double[] work, int cell) {
        for (int lane = 0; lane < LANES; lane++) {
            double voltage = work[VOLTAGE + cell + lane];
            double position = table.perVolt() * voltage;
            double start = Math.floor(position);
            double[] cubics = table.cubics(start);
            int target = (FIRST_FREE_SLOT + lane) * BLOCK + cell;
            if (cubics.length == 0) {
                evaluate(voltage, work, target);
            } else {
                work[FRACTION] = position - start;
                for (Pass interpolation : interpolations) {
                    interpolation.run(cubics, work, target, target + LANES);
                }
            }
        }
        for (int c = 0; c < width; c += LANES) {
            int tile = (FIRST_FREE_SLOT + c) * BLOCK + cell;
            TRANSPOSE.run(work, work, tile, tile + LANES);
        }
    }

    private void interpolate(Loop loop, int first) {
        int t = loop.broadcast(FRACTION);
        for (int c = first; c < Math.min(width, first + GROUP * LANES); c += LANES) {
            int sum = loop.loadAt(3 * width + c);
            for (int power = 2; power >= 0; power--) {
                int term = loop.loadAt(power * width + c);
                sum = VectorMath.FUSES
                        ? loop.apply(Op.MULTIPLY_ADD, sum, t, term)
                        : loop.apply(Op.ADD, loop.apply(Op.MULTIPLY, sum, t), term);
            }
            loop.store(sum, Address.slot(c));
        }
    }

    private void evaluate(double voltage, double[] work, int target) {
        table.evaluate(voltage, work, scratch);
        for (int c = 0; c < columns; c++) {
            int lane = c % LANES;
            work[target + (c - lane) * BLOCK + lane] = work[scratch + table.result(c)];
        }
    }

    /** Parting the even entries from the odd ones, log2(LANES) times over, transposes a tile. */
    private static void transpose(Loop loop) {
        int even = loop.lanes(IntStream.range(0, LANES).mapToDouble(i -> 2 * i).toArray());
        int odd =
                loop.lanes(IntStream.range(0, LANES).mapToDouble(i -> 2 * i + 1).toArray());
        int[] rows =
                IntStream.range(0, LANES).map(i -> loop.load(Address.slot(i))).toArray();
        for (int done = 1; done < LANES; done *= 2) {
            int[] old = rows.clone();
            for (int i = 0; i < LANES / 2; i++) {
                rows[i] = loop.select(even, old[2 * i], old[2 * i + 1]);
                rows[i + LANES / 2] = loop.select(odd, old[2 * i], old[2 * i + 1]);
            }
        }
        for (int i = 0; i < LANES; i++) {
            loop.store(rows[i], Address.slot(i));
        }
    }

    /** Below AVX-512, the JIT does not compile a selection from two vectors of doubles. */
    @SuppressWarnings("UnusedVariable")
    private static void swap(double[] block, double[] work, int from, int to) {
        for (int row = 1; row < LANES; row++) {
            for (int column = 0; column < row; column++) {
                double lower = work[from + row * BLOCK + column];
                work[from + row * BLOCK + column] = work[from + column * BLOCK + row];
                work[from + column * BLOCK + row] = lower;
            }
        }
    }
}
