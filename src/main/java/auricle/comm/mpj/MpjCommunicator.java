package auricle.comm.mpj;

import auricle.comm.Channel;
import auricle.comm.MessageCommunicator;
import auricle.comm.Peers;

/**
 * A rank of an MPJ Express job. It uses only sends and receives: the library's own reductions allocate arrays and
 * mishandle offsets.
 */
public final class MpjCommunicator extends MessageCommunicator {
    private final Mpj mpj;
    private double[] others = new double[0];

    MpjCommunicator(Mpj mpj) {
        super(mpj);
        this.mpj = mpj;
    }

    /**
     * Recursive doubling: in round k, ranks that differ in bit k swap what they have folded so far, and so get the same
     * bits. Ranks beyond the largest power of two hand their terms to a partner below it, and wait for the result.
     */
    @Override
    public void allReduce(Reduction reduction, double[] values, int count) {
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

    @Override
    public Channel open(Peers sends, Peers receives) {
        return new MpjChannel(mpj, newTag(), sends, receives);
    }
}
