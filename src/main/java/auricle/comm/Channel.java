package auricle.comm;

/**
 * A repeatable exchange of doubles between fixed peers. It involves those peers alone, so a rank without any may skip
 * it. Several channels may be under way at once.
 */
public interface Channel {
    /** To be filled before {@link #start}, and left alone until {@link #finish} returns. Always the same array. */
    double[] outgoing();

    /** Holds the peers' values from {@link #finish} until the next {@link #start}. Always the same array. */
    double[] incoming();

    /** Begins to send and receive, and returns without waiting for the peers to do so. */
    void start();

    void finish();
}
