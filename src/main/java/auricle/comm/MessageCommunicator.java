package auricle.comm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A rank whose broadcasts and exchanges are made of a library's sends and receives. */
public abstract class MessageCommunicator extends AbstractCommunicator {
    /** The tag of reductions. */
    public static final int TERMS = 0;

    private static final int HEADER = 1;
    private static final int BODY = 2;
    private static final int FIRST_CHANNEL = 3;

    /** Long messages go in pieces, since MPJ Express copies each into an off-heap buffer that it never frees. */
    private static final int PIECE_BYTES = 1_000_000;

    private final PointToPoint library;
    private int nextTag = FIRST_CHANNEL;

    public MessageCommunicator(PointToPoint library) {
        super(library.rank(), library.size());
        this.library = library;
    }

    /** Down a binary tree. */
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
                headers.add(library.send(new double[] {rank(), message.length}, 0, 2, receiver, HEADER)));
        SortedMap<Integer, byte[]> incoming = new TreeMap<>();
        double[] header = new double[2];
        while (incoming.size() < senders[rank()]) {
            library.await(library.receive(header, 0, 2, library.anySource(), HEADER));
            incoming.put((int) header[0], new byte[(int) header[1]]);
        }
        headers.forEach(library::await);
        transfer(outgoing, incoming);
        if (own != null) {
            incoming.put(rank(), own.clone());
        }
        return incoming;
    }

    /** A tag that no other channel has. */
    public final int newTag() {
        return nextTag++;
    }

    /** Collective. Leaves the job after a success. */
    public void finish() {}

    /** Moves piece k of every message in round k, so no rank waits for a piece that its peer has yet to reach. */
    private void transfer(Map<Integer, byte[]> outgoing, Map<Integer, byte[]> incoming) {
        List<Object> requests = new ArrayList<>();
        long next = 0;
        do {
            requests.clear();
            long offset = next;
            incoming.forEach((sender, message) -> {
                if (offset < message.length) {
                    requests.add(library.receive(message, (int) offset, piece(message, offset), sender, BODY));
                }
            });
            outgoing.forEach((receiver, message) -> {
                if (offset < message.length) {
                    requests.add(library.send(message, (int) offset, piece(message, offset), receiver, BODY));
                }
            });
            requests.forEach(library::await);
            next += PIECE_BYTES;
        } while (!requests.isEmpty());
    }

    private static int piece(byte[] message, long offset) {
        return (int) Math.min(PIECE_BYTES, message.length - offset);
    }
}
