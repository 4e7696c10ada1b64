package auricle.comm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A rank whose broadcasts and exchanges are made of a library's sends and receives. */
public abstract class MessageCommunicator extends AbstractCommunicator {
    protected static final int REDUCTION_TAG = 0;

    private static final int HEADER_TAG = 1;
    private static final int BODY_TAG = 2;
    private static final int FIRST_CHANNEL_TAG = 3;

    /** Long messages go in chunks, since MPJ Express copies each into an off-heap buffer that it never frees. */
    private static final int CHUNK_BYTES = 1_000_000;

    private final PointToPoint library;
    private int nextTag = FIRST_CHANNEL_TAG;

    protected MessageCommunicator(PointToPoint library) {
        super(library.rank(), library.size());
        this.library = library;
    }

    /** The message travels down a binary tree. */
    @Override
    public byte[] broadcast(byte[] message) {
        int length = (int) max(rank() == 0 ? message.length : 0);
        byte[] copy = rank() == 0 ? message.clone() : new byte[length];
        if (rank() > 0) {
            transfer(Map.of(), Map.of((rank() - 1) / 2, copy));
        }
        for (int child = 2 * rank() + 1; child <= 2 * rank() + 2 && child < size(); child++) {
            transfer(Map.of(child, copy), Map.of());
        }
        return copy;
    }

    /** A reduction counts each rank's senders. It also keeps the headers of one exchange from those of the next. */
    @Override
    public SortedMap<Integer, byte[]> exchange(Map<Integer, byte[]> messages) {
        Map<Integer, byte[]> outgoing = new HashMap<>(messages);
        byte[] own = outgoing.remove(rank());
        double[] senders = new double[size()];
        outgoing.keySet().forEach(receiver -> senders[receiver] = 1);
        allReduce(Reduction.SUM, senders, size());

        // A send may wait for its receiver, as it always does in MPJ Express's multicore mode.
        List<Object> headers = new ArrayList<>();
        outgoing.forEach((receiver, message) ->
                headers.add(library.send(new double[] {rank(), message.length}, 0, 2, receiver, HEADER_TAG)));
        SortedMap<Integer, byte[]> incoming = new TreeMap<>();
        double[] header = new double[2];
        while (incoming.size() < senders[rank()]) {
            library.await(library.receive(header, 0, 2, library.anySource(), HEADER_TAG));
            incoming.put((int) header[0], new byte[(int) header[1]]);
        }
        headers.forEach(library::await);
        transfer(outgoing, incoming);
        if (own != null) {
            incoming.put(rank(), own.clone());
        }
        return incoming;
    }

    /** Returns a tag that no other channel has. */
    protected final int newTag() {
        return nextTag++;
    }

    /** Moves chunk k of every message in round k, so no rank waits for a chunk that its peer has yet to reach. */
    private void transfer(Map<Integer, byte[]> outgoing, Map<Integer, byte[]> incoming) {
        List<Object> requests = new ArrayList<>();
        long next = 0;
        do {
            requests.clear();
            long offset = next;
            incoming.forEach((sender, message) -> {
                if (offset < message.length) {
                    requests.add(
                            library.receive(message, (int) offset, chunkLength(message, offset), sender, BODY_TAG));
                }
            });
            outgoing.forEach((receiver, message) -> {
                if (offset < message.length) {
                    requests.add(library.send(message, (int) offset, chunkLength(message, offset), receiver, BODY_TAG));
                }
            });
            requests.forEach(library::await);
            next += CHUNK_BYTES;
        } while (!requests.isEmpty());
    }

    private static int chunkLength(byte[] message, long offset) {
        return (int) Math.min(CHUNK_BYTES, message.length - offset);
    }
}
