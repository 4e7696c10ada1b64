package auricle.comm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A rank of an MPJ Express job. It uses only sends and receives: the library's own reductions allocate arrays and
 * mishandle offsets.
 */
final class MpjCommunicator extends Rank {
    private static final int TERMS = 0;
    private static final int HEADER = 1;
    private static final int BODY = 2;
    private static final int FIRST_CHANNEL = 3;

    /** Long messages go in pieces, since MPJ Express copies each into an off-heap buffer that it never frees. */
    private static final int PIECE_BYTES = 1_000_000;

    private final Mpj mpj;
    private double[] others = new double[0];
    private int nextTag = FIRST_CHANNEL;

    MpjCommunicator(Mpj mpj) {
        super(mpj.rank(), mpj.size());
        this.mpj = mpj;
    }

    /**
     * Recursive doubling: in round k, ranks that differ in bit k swap what they have folded so far, and so get the same
     * bits. Ranks beyond the largest power of two hand their terms to a partner below it, and wait for the result.
     */
    @Override
    public void reduce(Reduction reduction, double[] values, int count) {
        if (count == 0) {
            return;
        }
        int core = Integer.highestOneBit(size());
        int partner = rank() ^ core;
        if (rank() >= core) {
            mpj.await(mpj.send(values, 0, count, partner, TERMS));
            mpj.await(mpj.receive(values, 0, count, partner, TERMS));
            return;
        }
        if (others.length < count) {
            others = new double[count];
        }
        if (partner < size()) {
            mpj.await(mpj.receive(others, 0, count, partner, TERMS));
            combine(reduction, values, others, count);
        }
        for (int bit = 1; bit < core; bit *= 2) {
            Object arrival = mpj.receive(others, 0, count, rank() ^ bit, TERMS);
            mpj.await(mpj.send(values, 0, count, rank() ^ bit, TERMS));
            mpj.await(arrival);
            combine(reduction, values, others, count);
        }
        if (partner < size()) {
            mpj.await(mpj.send(values, 0, count, partner, TERMS));
        }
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
        reduce(Reduction.SUM, senders, size());

        outgoing.forEach((receiver, message) ->
                mpj.await(mpj.send(new double[] {rank(), message.length}, 0, 2, receiver, HEADER)));
        SortedMap<Integer, byte[]> incoming = new TreeMap<>();
        double[] header = new double[2];
        while (incoming.size() < senders[rank()]) {
            mpj.await(mpj.receive(header, 0, 2, mpj.anySource(), HEADER));
            incoming.put((int) header[0], new byte[(int) header[1]]);
        }
        transfer(outgoing, incoming);
        if (own != null) {
            incoming.put(rank(), own.clone());
        }
        return incoming;
    }

    @Override
    public Channel open(Peers sends, Peers receives) {
        return new MpjChannel(mpj, nextTag++, sends, receives);
    }

    /** Moves piece k of every message in round k, so no rank waits for a piece that its peer has yet to reach. */
    private void transfer(Map<Integer, byte[]> outgoing, Map<Integer, byte[]> incoming) {
        List<Object> requests = new ArrayList<>();
        long next = 0;
        do {
            requests.clear();
            long offset = next;
            incoming.forEach((sender, message) -> {
                if (offset < message.length) {
                    requests.add(mpj.receive(message, (int) offset, piece(message, offset), sender, BODY));
                }
            });
            outgoing.forEach((receiver, message) -> {
                if (offset < message.length) {
                    requests.add(mpj.send(message, (int) offset, piece(message, offset), receiver, BODY));
                }
            });
            requests.forEach(mpj::await);
            next += PIECE_BYTES;
        } while (!requests.isEmpty());
    }

    private static int piece(byte[] message, long offset) {
        return (int) Math.min(PIECE_BYTES, message.length - offset);
    }
}
