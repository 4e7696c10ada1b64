package auricle.mesh.format.raw;

import auricle.mesh.LongIntMap;

/** Finds the place of a node or element in a file that gives each a number, with gaps or in any order. */
public final class IdMap {
    /** Those after the first {@link #run}, which count up from {@link #first} and need no table. */
    private final LongIntMap others = new LongIntMap();

    private long first;
    private int run;
    private int count;

    /** Gives the next place this number, and says whether it was free. */
    public boolean add(long number) {
        boolean isFree = place(number) < 0;
        first = count == 0 ? number : first;
        if (run == count && number == first + run) {
            run++;
        } else {
            others.put(number, count);
        }
        count++;
        return isFree;
    }

    /** From 0, and negative if nothing has this number. */
    public int place(long number) {
        return number >= first && number - first < run ? (int) (number - first) : others.get(number);
    }

    /** Tells a user who may list nodes by the file's numbers that they no longer hold. */
    public void noteGaps(RawMesh mesh) {
        if (run < count || first > 1) {
            mesh.note("The file's node numbers have gaps or are out of order. Nodes count from 0, as it lists them.");
        }
    }
}
