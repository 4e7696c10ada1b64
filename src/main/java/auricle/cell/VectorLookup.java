package auricle.cell;

import static auricle.cell.Kernel.BLOCK;
import static auricle.cell.Kernel.FIRST_FREE_SLOT;
import static auricle.cell.Kernel.PAD;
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

    private static final int VOLTAGE = Kernel.VOLTAGE_SLOT * BLOCK;

    private final VoltageTable table;
    private final int columns;
    private final int width;

    VectorLookup(VoltageTable table, int columns) {
        this.table = table;
        this.columns = columns;
        this.width = width(columns);
    }

    /** The slots that so many columns fill. */
    static int width(int columns) {
        return Math.ceilDiv(columns, LANES) * LANES;
    }

    /** Whether every lane lies in the interval that starts there. */
    static boolean within(DoubleVector position, double start) {
        return position.compare(VectorOperators.GE, all(start))
                .and(position.compare(VectorOperators.LT, all(start + 1)))
                .allTrue();
    }

    @Override
    public void run(double[] shelf, double[] work, int from, int to) {
        int first = from % Kernel.BLOCK;
        for (int cell = first; cell < first + to - from; cell += LANES) {
            if (!together(work, cell)) {
                apart(work, cell);
            }
        }
    }

    /** Fills a vector of cells if they share one interval, as neighbours in tissue mostly do. */
    private boolean together(double[] work, int cell) {
        double start = Math.floor(table.perVolt() * work[VOLTAGE + cell]);
        DoubleVector position =
                DoubleVector.fromArray(SPECIES, work, VOLTAGE + cell).mul(all(table.perVolt()));
        double[] a = table.cubics(start);
        if (a.length == 0 || !within(position, start)) {
            return false;
        }
        DoubleVector t = position.sub(all(start));
        for (int c = 0; c < columns; c++) {
            horner(all(a[PAD + 3 * width + c]), t, a[PAD + 2 * width + c], a[PAD + width + c], a[PAD + c])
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
                interpolate(cubics, position - start, work, target);
            }
        }
        for (int c = 0; c < width; c += LANES) {
            int tile = (FIRST_FREE_SLOT + c) * BLOCK + cell;
            TRANSPOSE.run(work, work, tile, tile + LANES);
        }
    }

    private void interpolate(double[] cubics, double fraction, double[] work, int target) {
        DoubleVector t = all(fraction);
        for (int c = 0; c < width; c += LANES) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, cubics, PAD + 3 * width + c);
            sum = VectorMath.fma(sum, t, DoubleVector.fromArray(SPECIES, cubics, PAD + 2 * width + c));
            sum = VectorMath.fma(sum, t, DoubleVector.fromArray(SPECIES, cubics, PAD + width + c));
            sum = VectorMath.fma(sum, t, DoubleVector.fromArray(SPECIES, cubics, PAD + c));
            sum.intoArray(work, target + c * BLOCK);
        }
    }

    private void evaluate(double voltage, double[] work, int target) {
        table.evaluate(voltage, work);
        for (int c = 0; c < columns; c++) {
            int lane = c % LANES;
            work[target + (c - lane) * BLOCK + lane] = table.result(c, work);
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
    private static void swap(double[] shelf, double[] work, int from, int to) {
        for (int row = 1; row < LANES; row++) {
            for (int column = 0; column < row; column++) {
                double lower = work[from + row * BLOCK + column];
                work[from + row * BLOCK + column] = work[from + column * BLOCK + row];
                work[from + column * BLOCK + row] = lower;
            }
        }
    }
}
