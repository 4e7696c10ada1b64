package auricle.comm.threads;

import auricle.comm.AbstractCommunicator;
import auricle.comm.BufferedChannel;
import auricle.comm.Channel;
import auricle.comm.Peers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** A rank that is a thread, and passes its messages through shared memory. */
final class ThreadCommunicator extends AbstractCommunicator {
    private final ThreadJob job;
    private long meetings;
    private long channels;

    ThreadCommunicator(ThreadJob job, int rank) {
        super(rank, job.size());
        this.job = job;
    }

    /** Each rank folds all terms in rank order, so the bits depend on neither the rank nor the timing. */
    @Override
    public void allReduce(Reduction reduction, double[] values, int count) {
        if (size() == 1) {
            return;
        }
        double[][] terms = job.contributions(meetings + 1);
        if (terms[rank()].length < count) {
            terms[rank()] = new double[count];
        }
        System.arraycopy(values, 0, terms[rank()], 0, count);
        meet();
        System.arraycopy(terms[0], 0, values, 0, count);
        for (int r = 1; r < size(); r++) {
            combine(reduction, values, terms[r], count);
        }
    }

    @Override
    public byte[] broadcast(byte[] message) {
        Map<Integer, byte[]> copies = new HashMap<>();
        for (int r = 0; rank() == 0 && r < size(); r++) {
            copies.put(r, message);
        }
        return Objects.requireNonNull(exchange(copies).get(0));
    }

    @Override
    public SortedMap<Integer, byte[]> exchange(Map<Integer, byte[]> messages) {
        messages.forEach((receiver, message) -> job.inbox(receiver).put(rank(), message.clone()));
        meet();
        SortedMap<Integer, byte[]> received = new TreeMap<>(job.inbox(rank()));
        job.inbox(rank()).clear();
        meet();
        return received;
    }

    @Override
    public Channel open(Peers sends, Peers receives) {
        long channel = channels++;
        Mailbox[] out = new Mailbox[sends.ranks().length];
        Mailbox[] in = new Mailbox[receives.ranks().length];
        Arrays.setAll(out, p -> job.pipe(channel, rank(), sends.ranks()[p], sends.length(p)));
        Arrays.setAll(in, p -> job.pipe(channel, receives.ranks()[p], rank(), receives.length(p)));
        return new PipeChannel(sends, out, receives, in);
    }

    private void meet() {
        job.meet(rank(), ++meetings);
    }

    private static final class PipeChannel extends BufferedChannel {
        private final int[] outStarts;
        private final int[] inStarts;
        private final Mailbox[] out;
        private final Mailbox[] in;
        private long message;

        PipeChannel(Peers sends, Mailbox[] out, Peers receives, Mailbox[] in) {
            super(sends, receives);
            this.outStarts = sends.starts();
            this.inStarts = receives.starts();
            this.out = out;
            this.in = in;
        }

        @Override
        public void start() {
            message++;
            for (int p = 0; p < out.length; p++) {
                out[p].send(message, outgoing, outStarts[p]);
            }
        }

        @Override
        public void finish() {
            for (int p = 0; p < in.length; p++) {
                in[p].receive(message, incoming, inStarts[p]);
            }
            for (Mailbox pipe : out) {
                pipe.awaitRoom(message + 1);
            }
        }
    }
}
