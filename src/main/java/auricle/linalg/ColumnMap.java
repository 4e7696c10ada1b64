package auricle.linalg;

import auricle.comm.Halo;
import java.util.Arrays;
import java.util.stream.LongStream;

/** One rank's local numbering of a matrix's columns: the owned columns, then the ghosts in ascending global order. */
public record ColumnMap(RowDistribution distribution, long[] ghosts) {
    /** Returns the map of the owned columns, with the given columns of other ranks as ghosts. */
    static ColumnMap covering(RowDistribution distribution, LongStream indices) {
        long[] ghosts =
                indices.filter(index -> !distribution.owns(index)).sorted().toArray();
        int distinct = 0;
        for (long ghost : ghosts) {
            if (distinct == 0 || ghosts[distinct - 1] != ghost) {
                ghosts[distinct++] = ghost;
            }
        }
        return new ColumnMap(distribution, Arrays.copyOf(ghosts, distinct));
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

    /** Returns the local index, or -1 for a column that is neither owned nor a ghost. */
    public int local(long global) {
        if (distribution.owns(global)) {
            return (int) (global - distribution.first());
        }
        int ghost = Arrays.binarySearch(ghosts, global);
        return ghost < 0 ? -1 : owned() + ghost;
    }

    /** Collective. Sets up the halo exchange that fetches the ghost columns' values. */
    public Halo openHalo() {
        int[] owners = Arrays.stream(ghosts).mapToInt(distribution::owner).toArray();
        return Halo.request(distribution.comm(), owners, ghosts, this::local);
    }
}
