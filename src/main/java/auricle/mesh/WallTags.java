package auricle.mesh;

/** The tags that a generated wall has beside those of its myocardium. All but the blood pool's are on triangles. */
public final class WallTags {
    public static final int POOL = 1000;
    public static final int ENDOCARDIUM = 1001;
    public static final int EPICARDIUM = 1002;

    /** The rim of the largest opening has this tag, and the others count on from it. */
    public static final int FIRST_RIM = 1011;

    /** The reserved tags end just below this one. */
    public static final int END = 2000;

    private WallTags() {}

    public static boolean includes(int tag) {
        return tag >= POOL && tag < END;
    }
}
