package auricle.linalg;

import auricle.comm.Communicator;
import java.util.Arrays;

/** A global numbering in which rank r owns the indices from {@code offsets[r]} up to {@code offsets[r + 1]}. */
public record RowDistribution(Communicator comm, long[] offsets) {
    /** Collective. */
    public static RowDistribution of(Communicator comm, int count) {
        return new RowDistribution(comm, comm.offsets(count));
    }

    public long first() {
        return offsets[comm.rank()];
    }

    public int count() {
        return (int) (offsets[comm.rank() + 1] - first());
    }

    public long total() {
        return offsets[comm.size()];
    }

    boolean owns(long index) {
        return index >= first() && index < offsets[comm.rank() + 1];
    }

    int owner(long index) {
        int low = 0;
        int high = comm.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (offsets[middle + 1] > index) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Returns the number of ranks that own at least one index. */
    public int activeRanks() {
        return (int) Arrays.stream(offsets).distinct().count() - 1;
    }

    /** Returns the same numbering, with the indices of each group of {@code stride} ranks moved to its first rank. */
    public RowDistribution agglomerated(int stride) {
        long[] gathered = new long[offsets.length];
        Arrays.setAll(gathered, r -> offsets[Math.min(comm.size(), Math.ceilDiv(r, stride) * stride)]);
        return new RowDistribution(comm, gathered);
    }
}
