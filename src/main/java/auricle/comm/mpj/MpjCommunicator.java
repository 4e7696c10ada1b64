package auricle.comm.mpj;

import auricle.comm.Channel;
import auricle.comm.MessageCommunicator;
import auricle.comm.Peers;

/**
 * A rank of an MPJ Express job. It uses only sends and receives: the library's own reductions allocate arrays and
 * mishandle offsets.
 */
final class MpjCommunicator extends MessageCommunicator {
    private final Mpj mpj;
    private double[] received = new double[0];

    MpjCommunicator(Mpj mpj) {
        super(mpj);
        this.mpj = mpj;
    }

    /**
     * Recursive doubling: in round k, ranks that differ in bit k exchange their partial results, and so get the same
     * bits. Ranks beyond the largest power of two send their values to a partner below it, and wait for the result.
     */
    @Override
    public void allReduce(Reduction reduction, double[] values, int count) {
        if (count == 0) {
            return;
        }
        int powerOfTwo = Integer.highestOneBit(size());
        int partner = rank() ^ powerOfTwo;
        if (rank() >= powerOfTwo) {
            mpj.await(mpj.send(values, 0, count, partner, REDUCTION_TAG));
            mpj.await(mpj.receive(values, 0, count, partner, REDUCTION_TAG));
            return;
        }
        if (received.length < count) {
            received = new double[count];
        }
        if (partner < size()) {
            mpj.await(mpj.receive(received, 0, count, partner, REDUCTION_TAG));
            combine(reduction, values, received, count);
        }
        for (int bit = 1; bit < powerOfTwo; bit *= 2) {
            Object arrival = mpj.receive(received, 0, count, rank() ^ bit, REDUCTION_TAG);
            mpj.await(mpj.send(values, 0, count, rank() ^ bit, REDUCTION_TAG));
            mpj.await(arrival);
            combine(reduction, values, received, count);
        }
        if (partner < size()) {
            mpj.await(mpj.send(values, 0, count, partner, REDUCTION_TAG));
        }
    }

    @Override
    public Channel open(Peers sends, Peers receives) {
        return new MpjChannel(mpj, newTag(), sends, receives);
    }
}
