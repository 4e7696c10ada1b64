package auricle.cell.codegen;

import static auricle.cell.codegen.Kernel.PAD;
import static auricle.cell.codegen.VectorMath.LANES;
import static auricle.cell.codegen.VectorMath.SPECIES;
import static auricle.cell.codegen.VectorMath.broadcast;
import static auricle.cell.codegen.VectorMath.fma;
import static auricle.cell.codegen.VectorWindow.coefficient;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/**
 * Looks up a vector of cells that share no {@link VectorWindow}, and leaves one vector of each column in the work
 * array.
 */
final class VectorTransposedLookup {
    /** This transposes the square of LANES vectors that starts at the lower bound. */
    private static final Pass TRANSPOSE = LANES >= 8
            ? LoopGenerator.once(VectorTransposedLookup::transpose)
            : VectorTransposedLookup::scalarTranspose;

    private final LookupTable table;
    private final int columns;

    VectorTransposedLookup(LookupTable table) {
        this.table = table;
        this.columns = table.columns();
    }

    /** Gathers are slow, so each cell reads its columns as whole vectors, which are then transposed. */
    void fill(double[] work, int source, int target) {
        for (int lane = 0; lane < LANES; lane++) {
            double voltage = work[source + lane];
            double position = table.intervalsPerVolt() * voltage;
            double start = Math.floor(position);
            double[] cubics = table.cubics(start);
            int index = target + (columns == 1 ? lane : lane * LANES);
            if (cubics.length == 0) {
                evaluate(voltage, work, index);
            } else if (columns == 1) {
                work[index] = cubic(cubics, position - start);
            } else {
                interpolate(cubics, position - start, work, index);
            }
        }
        for (int c = 0; columns > 1 && c < columns; c += LANES) {
            int square = target + c * LANES;
            TRANSPOSE.run(work, work, square, square + LANES);
        }
    }

    /** A single column needs no transposition. */
    private static double cubic(double[] cubics, double t) {
        double sum = cubics[PAD + 3 * LANES];
        for (int power = 2; power >= 0; power--) {
            double coefficient = cubics[PAD + power * LANES];
            sum = VectorMath.HAS_FMA ? Math.fma(sum, t, coefficient) : sum * t + coefficient;
        }
        return sum;
    }

    private void interpolate(double[] cubics, double fraction, double[] work, int index) {
        DoubleVector t = broadcast(fraction);
        for (int c = 0; c < columns; c += LANES) {
            int at = PAD + 4 * c;
            DoubleVector sum = DoubleVector.fromArray(SPECIES, cubics, at + 3 * LANES);
            sum = fma(sum, t, DoubleVector.fromArray(SPECIES, cubics, at + 2 * LANES));
            sum = fma(sum, t, DoubleVector.fromArray(SPECIES, cubics, at + LANES));
            sum = fma(sum, t, DoubleVector.fromArray(SPECIES, cubics, at));
            sum.intoArray(work, index + c * LANES);
        }
    }

    private void evaluate(double voltage, double[] work, int index) {
        table.evaluate(voltage, work);
        for (int c = 0; c < columns; c++) {
            int lane = c % LANES;
            work[index + (c - lane) * LANES + lane] = table.result(c, work);
        }
    }

    /** Deinterleaving even and odd entries log2(LANES) times transposes the square. */
    private static void transpose(LoopGenerator loop) {
        int even = loop.lanes(IntStream.range(0, LANES).mapToDouble(i -> 2 * i).toArray());
        int odd =
                loop.lanes(IntStream.range(0, LANES).mapToDouble(i -> 2 * i + 1).toArray());
        int[] rows =
                IntStream.range(0, LANES).map(i -> loop.load(false, i * LANES)).toArray();
        for (int done = 1; done < LANES; done *= 2) {
            int[] old = rows.clone();
            for (int i = 0; i < LANES / 2; i++) {
                rows[i] = loop.selectFrom(even, old[2 * i], old[2 * i + 1]);
                rows[i + LANES / 2] = loop.selectFrom(odd, old[2 * i], old[2 * i + 1]);
            }
        }
        for (int i = 0; i < LANES; i++) {
            loop.store(rows[i], false, i * LANES);
        }
    }

    /** Below AVX-512, the JIT does not compile a selection from two vectors of doubles. */
    @SuppressWarnings("UnusedVariable")
    private static void scalarTranspose(double[] unused, double[] work, int from, int to) {
        for (int row = 1; row < LANES; row++) {
            for (int column = 0; column < row; column++) {
                double lower = work[from + row * LANES + column];
                work[from + row * LANES + column] = work[from + column * LANES + row];
                work[from + column * LANES + row] = lower;
            }
        }
    }
}
