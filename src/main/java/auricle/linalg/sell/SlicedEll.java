package auricle.linalg.sell;

import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;
import auricle.linalg.VectorLoops;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * A variant of sliced ELLPACK (SELL) whose SIMD products need no gather instructions, which are hardly faster than
 * scalar loads and which NEON lacks.
 *
 * <p>A slice has one consecutive row for each SIMD lane. Each of its slots (ELLPACK columns) holds at most one entry of
 * each row, all from one window of columns two vectors wide, so that two loads and a permutation fetch their values of
 * x. An entry's offset in the window is stored in the lowest mantissa bits of its value.
 *
 * @param starts the first slot of each slice, and then the number of slots
 * @param windows the first column of each slot's window
 * @param entries for each slot and lane the index of its entry in the matrix, or -1
 */
record SlicedEll(int[] starts, int[] windows, int[] entries, Csr remainder) {
    /**
     * Packs a matrix. Entries above {@code maxMagnitude} go to the remainder, where they keep all their bits. So does
     * an entry whose slot would hold fewer entries than {@code minOccupancy} gives for its row and column.
     */
    static SlicedEll of(Csr matrix, int lanes, double maxMagnitude, IntBinaryOperator minOccupancy) {
        SlotPacker packer = new SlotPacker(matrix, lanes, maxMagnitude, minOccupancy);
        int[] starts = new int[Math.ceilDiv(matrix.rowCount(), lanes) + 1];
        for (int slice = 0; slice + 1 < starts.length; slice++) {
            starts[slice + 1] = starts[slice] + packer.pack(slice * lanes);
        }
        return new SlicedEll(starts, packer.windows.build().toArray(), packer.entries, packer.rest());
    }

    /** Rounds a normal number to the nearest whose lowest mantissa bits are an offset in a window of floats. */
    static float withOffset(float value, int offset) {
        int lanes = VectorLoops.FLOAT_LANES;
        return Float.intBitsToFloat(((Float.floatToRawIntBits(value) + lanes - offset) & -(2 * lanes)) + offset);
    }

    private static final class SlotPacker {
        private final Csr matrix;
        private final int lanes;
        private final double maxMagnitude;
        private final IntBinaryOperator minOccupancy;
        private final int[] next;
        private final int[] end;
        private final boolean[] packed;
        private final IntStream.Builder windows = IntStream.builder();
        private int[] entries;
        private int filled;

        SlotPacker(Csr matrix, int lanes, double maxMagnitude, IntBinaryOperator minOccupancy) {
            this.matrix = matrix;
            this.lanes = lanes;
            this.maxMagnitude = maxMagnitude;
            this.minOccupancy = minOccupancy;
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
                        && occupancy(window)
                                >= minOccupancy.applyAsInt(firstRow + lane, matrix.columns()[next[lane]])) {
                    fill(window);
                    slots++;
                } else {
                    next[lane]++;
                }
            }
            return slots;
        }

        /** Returns the lane whose next entry has the lowest column, or -1 if no entry is left. */
        private int leftmost() {
            int best = -1;
            int lowest = Integer.MAX_VALUE;
            for (int lane = 0; lane < lanes; lane++) {
                while (next[lane] < end[lane] && Math.abs(matrix.values()[next[lane]]) > maxMagnitude) {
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
            CsrBuilder unpacked = new CsrBuilder(matrix.columnCount(), 0);
            for (int row = 0; row < matrix.rowCount(); row++) {
                for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
                    if (!packed[k]) {
                        unpacked.add(matrix.columns()[k], matrix.values()[k]);
                    }
                }
                unpacked.endRow();
            }
            return unpacked.build();
        }
    }
}
