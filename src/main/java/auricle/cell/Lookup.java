package auricle.cell;

import static auricle.cell.Kernel.BLOCK;
import static auricle.cell.Kernel.FIRST_FREE_SLOT;
import static auricle.cell.VectorMath.LANES;
import static auricle.cell.VectorMath.SPECIES;

import auricle.cell.Loop.Address;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/**
 * Fills the first free slots with the columns of a {@link VoltageTable}. Gathers are slow, so each cell reads its
 * columns as whole vectors, and square tiles of cells and columns are then transposed in place.
 */
final class Lookup implements Pass {
    /** Transposes tiles in the first slots, or in later ones if the bounds are shifted by whole slots. */
    private static final Pass TRANSPOSE = LANES > 2 ? Loop.compile(Lookup::transpose) : Lookup::swap;

    private final VoltageTable table;
    private final int columns;
    private final int width;
    private final int scratch;

    /** The table's scratch space starts at the given index of the work array. */
    Lookup(VoltageTable table, int columns, int scratch) {
        this.table = table;
        this.columns = columns;
        this.width = width(columns);
        this.scratch = scratch;
    }

    /** The slots that so many columns fill. */
    static int width(int columns) {
        return Math.ceilDiv(columns, LANES) * LANES;
    }

    @Override
    public void run(double[] block, double[] work, int from, int to) {
        for (int cell = from; cell < to; cell++) {
            double voltage = work[Kernel.VOLTAGE_SLOT * BLOCK + cell];
            double position = table.position(voltage);
            double start = Math.floor(position);
            double[] cubics = table.cubics(start);
            int lane = cell & (LANES - 1);
            int target = (FIRST_FREE_SLOT + lane) * BLOCK + cell - lane;
            if (cubics.length == 0) {
                evaluate(voltage, work, target);
            } else {
                interpolate(cubics, position - start, work, target);
            }
        }
        for (int c = 0; c < width; c += LANES) {
            int shift = (FIRST_FREE_SLOT + c) * BLOCK;
            TRANSPOSE.run(block, work, shift + from, shift + to);
        }
    }

    private void interpolate(double[] cubics, double fraction, double[] work, int target) {
        DoubleVector t = DoubleVector.broadcast(SPECIES, fraction);
        for (int c = 0; c < width; c += LANES) {
            DoubleVector.fromArray(SPECIES, cubics, 3 * width + c)
                    .mul(t)
                    .add(DoubleVector.fromArray(SPECIES, cubics, 2 * width + c))
                    .mul(t)
                    .add(DoubleVector.fromArray(SPECIES, cubics, width + c))
                    .mul(t)
                    .add(DoubleVector.fromArray(SPECIES, cubics, c))
                    .intoArray(work, target + c * BLOCK);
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
        int even = loop.constant(IntStream.range(0, LANES).mapToDouble(i -> 2 * i).toArray());
        int odd = loop.constant(IntStream.range(0, LANES).mapToDouble(i -> 2 * i + 1).toArray());
        int[] rows = IntStream.range(0, LANES).map(i -> loop.load(Address.slot(i))).toArray();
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

    /** A tile of two lanes has one pair to exchange, and a tile of one has none. */
    @SuppressWarnings("UnusedVariable")
    private static void swap(double[] block, double[] work, int from, int to) {
        for (int i = from; i < to && LANES == 2; i += LANES) {
            double upper = work[i + 1];
            work[i + 1] = work[i + BLOCK];
            work[i + BLOCK] = upper;
        }
    }
}
