package auricle.comm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;

/**
 * The halo exchange, which copies values from the ranks that own them to the ranks that hold them as ghosts. Work that
 * needs no ghost can overlap with it, between {@code start} and {@link #finish}.
 */
public final class Halo {
    private final Communicator comm;
    private final Peers readers;
    private final Peers owners;
    private final int[] exported;
    private final int width;
    private final Channel channel;

    private Halo(Communicator comm, Peers readers, Peers owners, int[] exported, int width) {
        this.comm = comm;
        this.readers = readers;
        this.owners = owners;
        this.exported = exported;
        this.width = width;
        this.channel = comm.open(widened(readers), widened(owners));
    }

    /**
     * Collective. Asks the owners for the ghosts.
     *
     * @param owners the owner of each ghost, in ascending order; it may be this rank
     * @param ids a global id for each ghost, which its owner knows
     * @param localIndex turns such an id into an index of this rank's values
     */
    public static Halo request(Communicator comm, int[] owners, long[] ids, LongToIntFunction localIndex) {
        int[] starts = IntStream.rangeClosed(0, owners.length)
                .filter(g -> g == 0 || g == owners.length || owners[g] != owners[g - 1])
                .toArray();
        int[] ranks =
                Arrays.stream(starts, 0, starts.length - 1).map(g -> owners[g]).toArray();
        Map<Integer, byte[]> requests = new HashMap<>();
        for (int p = 0; p < ranks.length; p++) {
            long[] wanted = Arrays.copyOfRange(ids, starts[p], starts[p + 1]);
            requests.put(ranks[p], new Packet.Writer().longs(wanted).toBytes());
        }
        SortedMap<Integer, byte[]> received = comm.exchange(requests);
        int[] readerStarts = new int[received.size() + 1];
        IntStream.Builder exported = IntStream.builder();
        int p = 0;
        for (byte[] request : received.values()) {
            long[] wanted = new Packet.Reader(request).longs();
            Arrays.stream(wanted).mapToInt(localIndex).forEach(exported);
            readerStarts[p + 1] = readerStarts[p] + wanted.length;
            p++;
        }
        Peers readers = new Peers(received.keySet().stream().mapToInt(r -> r).toArray(), readerStarts);
        return new Halo(
                comm, readers, new Peers(ranks, starts), exported.build().toArray(), 1);
    }

    /** Collective. Returns the same pattern with buffers of its own, for {@code width} fields in one message. */
    public Halo withWidth(int width) {
        return new Halo(comm, readers, owners, exported, width);
    }

    public int ghostCount() {
        return owners.length();
    }

    /** Returns the ranks that hold this rank's values as ghosts, each with its range of {@link #exported}. */
    public Peers readers() {
        return readers;
    }

    /** Returns the ranks that own this rank's ghosts, each with its range of them. */
    public Peers owners() {
        return owners;
    }

    /** Returns the local index of each value sent. */
    public int[] exported() {
        return exported;
    }

    /** Takes one field from {@code count} values that begin at {@code offset}; it is zero at later indices. */
    public void pack(int field, double[] values, int offset, int count) {
        double[] outgoing = channel.outgoing();
        for (int k = 0; k < exported.length; k++) {
            outgoing[k * width + field] = exported[k] < count ? values[offset + exported[k]] : 0;
        }
    }

    /** Takes one field from the first {@code count} values; it is zero at later indices. */
    public void pack(int field, float[] values, int count) {
        double[] outgoing = channel.outgoing();
        for (int k = 0; k < exported.length; k++) {
            outgoing[k * width + field] = exported[k] < count ? values[exported[k]] : 0;
        }
    }

    /** Sends the packed fields. */
    public void start() {
        channel.start();
    }

    public void start(double[] values) {
        pack(0, values, 0, values.length);
        start();
    }

    public void start(float[] values) {
        double[] outgoing = channel.outgoing();
        for (int k = 0; k < exported.length; k++) {
            outgoing[k] = values[exported[k]];
        }
        start();
    }

    /** Returns the ghosts, field f of ghost g at {@code g * width + f}, valid until the next start. */
    public double[] finish() {
        channel.finish();
        return channel.incoming();
    }

    /** Exchanges one field, and returns a copy of its ghosts. */
    public double[] fetch(double[] values) {
        start(values);
        return finish().clone();
    }

    /** Exchanges one field, and returns its owned values followed by its ghosts. */
    public double[] extended(double[] owned) {
        double[] all = Arrays.copyOf(owned, owned.length + ghostCount());
        System.arraycopy(fetch(owned), 0, all, owned.length, ghostCount());
        return all;
    }

    private Peers widened(Peers peers) {
        return new Peers(
                peers.ranks(), Arrays.stream(peers.starts()).map(s -> s * width).toArray());
    }
}
