package auricle.cell.codegen;

import static auricle.cell.codegen.Kernel.PAD;
import static auricle.cell.codegen.VectorMath.LANES;

import java.util.concurrent.atomic.AtomicReferenceArray;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The cubics of a few adjacent intervals of a {@link LookupTable}, with each coefficient in one SIMD register.
 * Neighbouring cells mostly lie in one window, and then a permutation gives each its coefficient far faster than a
 * gather.
 *
 * <p>The static methods are tiny because the JIT may not inline larger ones, and would then allocate their results.
 */
final class VectorWindow {
    /** The number of intervals in a window. Permutations of two lanes would gain little. */
    static final int WIDTH = LANES >= 4 ? LANES : 1;
    /** The distance between columns. Coefficient p of column c starts at {@code PAD + c * COLUMN + p * WIDTH}. */
    static final int COLUMN = 4 * WIDTH;

    /**
     * The intervals from one window to the next. Windows overlap, so that every voltage lies near the middle of one.
     */
    private static final int SHIFT = Math.ceilDiv(WIDTH, 4);

    private static final int WINDOWS = LookupTable.INTERVALS / SHIFT;

    private static final long[] NO_FIT = {};

    private final LookupTable table;
    private final AtomicReferenceArray<long[]> windows = new AtomicReferenceArray<>(WINDOWS);

    VectorWindow(LookupTable table) {
        this.table = table;
    }

    /** The first interval of the window that has this position nearest to its middle. */
    static double start(double position) {
        return SHIFT * Math.floor((position - (WIDTH - SHIFT) / 2.0) / SHIFT);
    }

    static LongVector coefficient(long[] window, int at) {
        return WIDTH == 1
                ? LongVector.broadcast(LongVector.SPECIES_PREFERRED, window[at])
                : LongVector.fromArray(LongVector.SPECIES_PREFERRED, window, at);
    }

    /** An interval's lane is its number modulo the width, so only the low bits count. */
    static DoubleVector permute(LongVector coefficient, LongVector interval) {
        return (WIDTH == 1 ? coefficient : interval.selectFrom(coefficient)).reinterpretAsDoubles();
    }

    /** Returns the window that starts there, or an empty array unless all its intervals have cubics. */
    long[] at(double start) {
        double number = (start - table.firstInterval()) / SHIFT;
        if (!(number >= 0 && number < WINDOWS)) {
            return NO_FIT;
        }
        long[] window = windows.get((int) number);
        if (window == null) {
            // Threads that race here store the same numbers.
            window = assemble(start);
            windows.set((int) number, window);
        }
        return window;
    }

    private long[] assemble(double start) {
        long[] window = new long[PAD + table.columns() * COLUMN];
        for (int interval = 0; interval < WIDTH; interval++) {
            double[] cubics = table.cubics(start + interval);
            if (cubics.length == 0) {
                return NO_FIT;
            }
            int lane = Math.floorMod((long) start + interval, WIDTH);
            for (int i = 0; i < 4 * table.columns(); i++) {
                window[PAD + i * WIDTH + lane] = Double.doubleToRawLongBits(cubics[table.offset(i / 4, i % 4)]);
            }
        }
        return window;
    }
}
