package auricle.comm;

/** The point-to-point calls of a message-passing library. Buffers are arrays of bytes or of doubles. */
public interface PointToPoint {
    int rank();

    int size();

    /** Returns the library's value of {@code MPI_ANY_SOURCE}. */
    int anySource();

    /** Starts a send, and returns the request to {@link #await}. */
    Object send(Object buffer, int offset, int count, int receiver, int tag);

    /** Starts a receive, and returns the request to {@link #await}. */
    Object receive(Object buffer, int offset, int count, int sender, int tag);

    void await(Object request);
}
