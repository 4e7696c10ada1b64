package auricle.comm;

/**
 * A persistent, non-blocking exchange of doubles between fixed peers. It involves those peers alone, so a rank without
 * any may skip it. Several channels may be under way at once.
 */
public interface Channel {
    /** Returns the one send buffer. Fill it before {@link #start}, and leave it alone until {@link #finish} returns. */
    double[] outgoing();

    /** Returns the one receive buffer, which is valid from {@link #finish} until the next {@link #start}. */
    double[] incoming();

    /** Begins to send and receive, and returns without waiting for the peers to do so. */
    void start();

    /** Waits until the receive buffer is full and the send buffer may be reused. */
    void finish();
}
