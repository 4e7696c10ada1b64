package auricle.linalg;

import auricle.comm.Halo;
import java.util.Arrays;
import java.util.stream.LongStream;

/** One rank's numbering of a matrix's columns: those that it owns, then its ghosts in rising global order. */
public record ColumnMap(RowDistribution distribution, long[] ghosts) {
    /** The owned columns, and whichever of the given ones are not owned. */
    public static ColumnMap covering(RowDistribution layout, LongStream indices) {
        long[] ghosts = indices.filter(index -> !layout.owns(index)).sorted().toArray();
        int distinct = 0;
        for (long ghost : ghosts) {
            if (distinct == 0 || ghosts[distinct - 1] != ghost) {
                ghosts[distinct++] = ghost;
            }
        }
        return new ColumnMap(layout, Arrays.copyOf(ghosts, distinct));
    }

    public int owned() {
        return distribution.count();
    }

    public int count() {
        return owned() + ghosts.length;
    }

    public long global(int local) {
        return local < owned() ? distribution.first() + local : ghosts[local - owned()];
    }

    /** The local index, or -1 for a column that is not held. */
    public int local(long global) {
        if (distribution.owns(global)) {
            return (int) (global - distribution.first());
        }
        int ghost = Arrays.binarySearch(ghosts, global);
        return ghost < 0 ? -1 : owned() + ghost;
    }

    /** Collective. */
    public Halo openHalo() {
        int[] owners = Arrays.stream(ghosts).mapToInt(distribution::owner).toArray();
        return Halo.request(distribution.comm(), owners, ghosts, this::local);
    }
}
