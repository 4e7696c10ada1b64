package auricle.comm;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * One rank's view of a job, like an MPI communicator. Every method that communicates is collective: all ranks call it,
 * in the same order.
 *
 * <p>{@link #allReduce} and an open {@link Channel} serve the time loop. The methods on bytes serve set-up.
 */
public interface Communicator {
    /** How {@link #allReduce} combines the ranks' values. */
    enum Reduction {
        SUM,
        MIN,
        MAX
    }

    int rank();

    int size();

    /** Combines the first {@code count} values in place. Every rank gets the same bits. */
    void allReduce(Reduction reduction, double[] values, int count);

    /** Returns rank 0's message; the other ranks' argument is not read. */
    byte[] broadcast(byte[] message);

    /** A sparse all-to-all: sends each message to the rank that is its key, and returns those received, by sender. */
    SortedMap<Integer, byte[]> exchange(Map<Integer, byte[]> messages);

    /** Opens a persistent exchange. What one rank lists as a send, its peer lists as a receive of the same length. */
    Channel open(Peers sends, Peers receives);

    /**
     * Collective. Writes each rank's block, which may be empty, into an existing file with the transport's own parallel
     * I/O. Returns false if it has none or that failed: the caller then writes this rank's block itself.
     */
    default boolean writeTogether(Path file, long position, MemorySegment block) {
        return false;
    }

    default double sum(double value) {
        return allReduce(Reduction.SUM, value);
    }

    default double min(double value) {
        return allReduce(Reduction.MIN, value);
    }

    default double max(double value) {
        return allReduce(Reduction.MAX, value);
    }

    /** Returns the sum of the ranks' counts, which is exact below 2^53. */
    default long total(long count) {
        return (long) sum((double) count);
    }

    default boolean any(boolean condition) {
        return max(condition ? 1 : 0) > 0;
    }

    default void barrier() {
        sum(0);
    }

    /** Returns the exclusive prefix sum: entry r, from 0 to size, sums the counts of the ranks below r. */
    default long[] offsets(long count) {
        double[] counts = new double[size()];
        counts[rank()] = (double) count;
        allReduce(Reduction.SUM, counts, counts.length);
        long[] offsets = new long[size() + 1];
        for (int r = 0; r < size(); r++) {
            offsets[r + 1] = offsets[r] + (long) counts[r];
        }
        return offsets;
    }

    /** Returns every rank's message, in rank order. */
    default List<byte[]> allGather(byte[] message) {
        Packet.Writer all = new Packet.Writer();
        exchange(Map.of(0, message)).values().forEach(all::bytes);
        Packet.Reader reader = new Packet.Reader(broadcast(all.toBytes()));
        List<byte[]> messages = new ArrayList<>();
        for (int r = 0; r < size(); r++) {
            messages.add(reader.bytes());
        }
        return messages;
    }

    /** Returns the distinct values of all ranks, in ascending order. */
    default long[] union(long[] values) {
        return allGather(new Packet.Writer().longs(values).toBytes()).stream()
                .flatMapToLong(message -> Arrays.stream(new Packet.Reader(message).longs()))
                .distinct()
                .sorted()
                .toArray();
    }

    private double allReduce(Reduction reduction, double value) {
        double[] values = {value};
        allReduce(reduction, values, 1);
        return values[0];
    }
}
