package auricle.comm;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** A communicator that counts what this rank sends through another. Counting allocates nothing in a step. */
public final class TrafficMeter extends AbstractCommunicator {
    private final Communicator comm;
    private long reductions;
    private long exchanges;
    private long messages;
    private long bytes;
    private long waitingNanos;

    /**
     * One rank's traffic. What it sends to itself does not count.
     *
     * @param reductions the all-reduces and broadcasts, whose own messages are not counted
     * @param exchanges the rounds in which it sent or awaited messages
     * @param seconds the time in communication, most of it spent waiting for other ranks
     */
    public record Reading(long reductions, long exchanges, long messages, long bytes, double seconds) {}

    public TrafficMeter(Communicator comm) {
        super(comm.rank(), comm.size());
        this.comm = comm;
    }

    /** Returns the traffic since the last reading, and resets the counters. */
    public Reading take() {
        Reading reading = new Reading(reductions, exchanges, messages, bytes, waitingNanos * 1e-9);
        reductions = exchanges = messages = bytes = waitingNanos = 0;
        return reading;
    }

    @Override
    public void allReduce(Reduction reduction, double[] values, int count) {
        reductions++;
        long start = System.nanoTime();
        comm.allReduce(reduction, values, count);
        waitingNanos += System.nanoTime() - start;
    }

    @Override
    public byte[] broadcast(byte[] message) {
        reductions++;
        long start = System.nanoTime();
        byte[] received = comm.broadcast(message);
        waitingNanos += System.nanoTime() - start;
        return received;
    }

    @Override
    public SortedMap<Integer, byte[]> exchange(Map<Integer, byte[]> sent) {
        exchanges += size() > 1 ? 1 : 0;
        sent.forEach((receiver, message) -> {
            if (receiver != rank()) {
                messages++;
                bytes += message.length;
            }
        });
        long start = System.nanoTime();
        SortedMap<Integer, byte[]> received = comm.exchange(sent);
        waitingNanos += System.nanoTime() - start;
        return received;
    }

    @Override
    public Channel open(Peers sends, Peers receives) {
        return new MeteredChannel(sends, receives);
    }

    @Override
    public boolean writeTogether(Path file, long position, MemorySegment block) {
        return comm.writeTogether(file, position, block);
    }

    private IntStream others(Peers peers) {
        return IntStream.range(0, peers.ranks().length).filter(p -> peers.ranks()[p] != rank());
    }

    private final class MeteredChannel implements Channel {
        private final Channel channel;
        private final long receivers;
        private final long length;
        private final boolean hasPeers;

        MeteredChannel(Peers sends, Peers receives) {
            channel = comm.open(sends, receives);
            receivers = others(sends).count();
            length = others(sends).mapToLong(sends::length).sum();
            hasPeers = receivers + others(receives).count() > 0;
        }

        @Override
        public double[] outgoing() {
            return channel.outgoing();
        }

        @Override
        public double[] incoming() {
            return channel.incoming();
        }

        @Override
        public void start() {
            exchanges += hasPeers ? 1 : 0;
            messages += receivers;
            bytes += Double.BYTES * length;
            long start = System.nanoTime();
            channel.start();
            waitingNanos += System.nanoTime() - start;
        }

        @Override
        public void finish() {
            long start = System.nanoTime();
            channel.finish();
            waitingNanos += System.nanoTime() - start;
        }
    }
}
