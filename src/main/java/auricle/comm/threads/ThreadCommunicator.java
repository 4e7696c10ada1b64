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
    private long barriers;
    private long channels;

    ThreadCommunicator(ThreadJob job, int rank) {
        super(rank, job.size());
        this.job = job;
    }

    /** Each rank reduces all contributions in rank order, so the bits depend on neither the rank nor the timing. */
    @Override
    public void allReduce(Reduction reduction, double[] values, int count) {
        if (size() == 1) {
            return;
        }
        double[][] contributions = job.contributions(barriers + 1);
        if (contributions[rank()].length < count) {
            contributions[rank()] = new double[count];
        }
        System.arraycopy(values, 0, contributions[rank()], 0, count);
        awaitBarrier();
        System.arraycopy(contributions[0], 0, values, 0, count);
        for (int r = 1; r < size(); r++) {
            combine(reduction, values, contributions[r], count);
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
        awaitBarrier();
        SortedMap<Integer, byte[]> received = new TreeMap<>(job.inbox(rank()));
        job.inbox(rank()).clear();
        awaitBarrier();
        return received;
    }

    @Override
    public Channel open(Peers sends, Peers receives) {
        long channel = channels++;
        Mailbox[] out = new Mailbox[sends.ranks().length];
        Mailbox[] in = new Mailbox[receives.ranks().length];
        Arrays.setAll(out, p -> job.mailbox(channel, rank(), sends.ranks()[p], sends.length(p)));
        Arrays.setAll(in, p -> job.mailbox(channel, receives.ranks()[p], rank(), receives.length(p)));
        return new MailboxChannel(sends, out, receives, in);
    }

    private void awaitBarrier() {
        job.barrier(rank(), ++barriers);
    }

    private static final class MailboxChannel extends BufferedChannel {
        private final int[] outStarts;
        private final int[] inStarts;
        private final Mailbox[] out;
        private final Mailbox[] in;
        private long message;

        MailboxChannel(Peers sends, Mailbox[] out, Peers receives, Mailbox[] in) {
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
            for (Mailbox mailbox : out) {
                mailbox.awaitRoom(message + 1);
            }
        }
    }
}
