package auricle.linalg.sell;

import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Packs a matrix for vector products without gathers, which are hardly faster than scalar loads and which NEON lacks.
 *
 * <p>A slice is one vector's worth of consecutive rows. Each of its slots holds at most one entry of each row, all from
 * one window of columns two vectors wide, so that two loads and a permutation fetch their factors. An entry's place in
 * the window travels in the lowest bits of its value.
 *
 * @param starts the first slot of each slice, and then the number of slots
 * @param windows the first column of each slot's window
 * @param entries for each slot and lane the index of its entry in the matrix, or -1
 */
public record SlicedEll(int[] starts, int[] windows, int[] entries, Csr remainder) {
    /**
     * Entries above {@code largest} in magnitude are left over, and keep all their bits. So is one that would begin a
     * slot with fewer entries than {@code fewest} asks for its row and column.
     */
    static SlicedEll of(Csr matrix, int lanes, double largest, IntBinaryOperator fewest) {
        Packer packer = new Packer(matrix, lanes, largest, fewest);
        int[] starts = new int[Math.ceilDiv(matrix.rowCount(), lanes) + 1];
        for (int slice = 0; slice + 1 < starts.length; slice++) {
            starts[slice + 1] = starts[slice] + packer.pack(slice * lanes);
        }
        return new SlicedEll(starts, packer.windows.build().toArray(), packer.entries, packer.rest());
    }

    private static final class Packer {
        private final Csr matrix;
        private final int lanes;
        private final double largest;
        private final IntBinaryOperator fewest;
        private final int[] next;
        private final int[] end;
        private final boolean[] packed;
        private final IntStream.Builder windows = IntStream.builder();
        private int[] entries;
        private int filled;

        Packer(Csr matrix, int lanes, double largest, IntBinaryOperator fewest) {
            this.matrix = matrix;
            this.lanes = lanes;
            this.largest = largest;
            this.fewest = fewest;
            next = new int[lanes];
            end = new int[lanes];
            packed = new boolean[matrix.entryCount()];
            entries = new int[matrix.entryCount() + matrix.entryCount() / 4 + lanes];
        }

        /** Sweeps a window along the slice's columns, and returns the number of slots that it filled. */
        int pack(int firstRow) {
            for (int lane = 0; lane < lanes; lane++) {
                next[lane] = matrix.starts()[Math.min(firstRow + lane, matrix.rowCount())];
                end[lane] = matrix.starts()[Math.min(firstRow + lane + 1, matrix.rowCount())];
            }
            int slots = 0;
            for (int lane = leftmost(); lane >= 0; lane = leftmost()) {
                int window = Math.min(matrix.columns()[next[lane]], matrix.columnCount() - 2 * lanes);
                if (window >= 0
                        && occupancy(window) >= fewest.applyAsInt(firstRow + lane, matrix.columns()[next[lane]])) {
                    fill(window);
                    slots++;
                } else {
                    next[lane]++;
                }
            }
            return slots;
        }

        /** The lane whose next entry has the lowest column, or -1 when all are spent. */
        private int leftmost() {
            int best = -1;
            int lowest = Integer.MAX_VALUE;
            for (int lane = 0; lane < lanes; lane++) {
                while (next[lane] < end[lane] && Math.abs(matrix.values()[next[lane]]) > largest) {
                    next[lane]++;
                }
                if (next[lane] < end[lane] && matrix.columns()[next[lane]] < lowest) {
                    lowest = matrix.columns()[next[lane]];
                    best = lane;
                }
            }
            return best;
        }

        private boolean fits(int lane, int window) {
            return next[lane] < end[lane] && matrix.columns()[next[lane]] < window + 2 * lanes;
        }

        private int occupancy(int window) {
            int count = 0;
            for (int lane = 0; lane < lanes; lane++) {
                count += fits(lane, window) ? 1 : 0;
            }
            return count;
        }

        private void fill(int window) {
            if (filled + lanes > entries.length) {
                entries = Arrays.copyOf(entries, Math.addExact(filled + lanes, filled / 2));
            }
            windows.add(window);
            for (int lane = 0; lane < lanes; lane++) {
                if (fits(lane, window)) {
                    packed[next[lane]] = true;
                    entries[filled++] = next[lane]++;
                } else {
                    entries[filled++] = -1;
                }
            }
        }

        Csr rest() {
            CsrBuilder loose = new CsrBuilder(matrix.columnCount(), 0);
            for (int row = 0; row < matrix.rowCount(); row++) {
                for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
                    if (!packed[k]) {
                        loose.add(matrix.columns()[k], matrix.values()[k]);
                    }
                }
                loose.endRow();
            }
            return loose.build();
        }
    }
}
