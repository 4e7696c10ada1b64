package auricle.mesh.format.raw;

import auricle.mesh.LongIntMap;

/** Maps a file's node or element IDs, which may have gaps or any order, to indices from 0. */
public final class IdMap {
    /** The leading {@link #consecutive} IDs count up from {@link #first} and need no table. This holds the rest. */
    private final LongIntMap others = new LongIntMap();

    private long first;
    private int consecutive;
    private int count;

    /** Gives this ID the next index, and returns whether the ID was unused. */
    public boolean add(long id) {
        boolean isFree = indexOf(id) < 0;
        first = count == 0 ? id : first;
        if (consecutive == count && id == first + consecutive) {
            consecutive++;
        } else {
            others.put(id, count);
        }
        count++;
        return isFree;
    }

    /** Returns the index from 0, or a negative number for an unknown ID. */
    public int indexOf(long id) {
        return id >= first && id - first < consecutive ? (int) (id - first) : others.get(id);
    }

    /** Warns that node indices differ from the file's IDs, by which a user might list nodes. */
    public void noteGaps(RawMesh mesh) {
        if (consecutive < count || first > 1) {
            mesh.note("The file's node numbers have gaps or are out of order. Nodes count from 0, as it lists them.");
        }
    }
}
