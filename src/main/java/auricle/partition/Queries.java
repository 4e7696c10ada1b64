package auricle.partition;

import auricle.comm.Communicator;
import auricle.comm.Packet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Request-reply exchanges between ranks during set-up. Every method is collective. */
public final class Queries {
    private Queries() {}

    /**
     * Sends each request of {@code width} numbers to its rank, and returns one number in reply to each.
     *
     * @param answer turns all the requests that this rank has received into their answers
     */
    static long[] request(Communicator comm, int[] ranks, long[] requests, int width, UnaryOperator<long[]> answer) {
        SortedMap<Integer, IntStream.Builder> lists = new TreeMap<>();
        for (int k = 0; k < ranks.length; k++) {
            lists.computeIfAbsent(ranks[k], _ -> IntStream.builder()).add(k);
        }
        Map<Integer, int[]> asked = new HashMap<>();
        Map<Integer, byte[]> messages = new HashMap<>();
        lists.forEach((rank, list) -> {
            int[] items = list.build().toArray();
            long[] sent = new long[width * items.length];
            Arrays.setAll(sent, k -> requests[width * items[k / width] + k % width]);
            asked.put(rank, items);
            messages.put(rank, new Packet.Writer().longs(sent).toBytes());
        });

        SortedMap<Integer, long[]> received = new TreeMap<>();
        comm.exchange(messages).forEach((rank, bytes) -> received.put(rank, new Packet.Reader(bytes).longs()));
        long[] answers = answer.apply(
                received.values().stream().flatMapToLong(Arrays::stream).toArray());
        Map<Integer, byte[]> replies = new HashMap<>();
        int from = 0;
        for (Map.Entry<Integer, long[]> sender : received.entrySet()) {
            int to = from + sender.getValue().length / width;
            replies.put(
                    sender.getKey(),
                    new Packet.Writer()
                            .longs(Arrays.copyOfRange(answers, from, to))
                            .toBytes());
            from = to;
        }

        long[] results = new long[ranks.length];
        comm.exchange(replies).forEach((rank, bytes) -> {
            int[] items = Objects.requireNonNull(asked.get(rank));
            long[] values = new Packet.Reader(bytes).longs();
            for (int k = 0; k < items.length; k++) {
                results[items[k]] = values[k];
            }
        });
        return results;
    }

    /** Fetches the given entries of an array that only rank 0 holds. */
    public static float[] ofFirstRank(Communicator comm, long[] ids, float[] values) {
        long[] bits = request(
                comm,
                new int[ids.length],
                ids,
                1,
                asked -> Arrays.stream(asked)
                        .map(id -> Float.floatToIntBits(values[(int) id]))
                        .toArray());
        float[] entries = new float[ids.length];
        for (int k = 0; k < entries.length; k++) {
            entries[k] = Float.intBitsToFloat((int) bits[k]);
        }
        return entries;
    }

    /**
     * Computes a distributed exclusive prefix sum: for each item, the sum of the counts of all items with lower ids. If
     * several ranks give a count for one item, the largest is used.
     *
     * @param total an upper bound that exceeds every id
     */
    static long[] exclusiveScan(Communicator comm, long[] ids, IntUnaryOperator count, long total) {
        int block = Math.toIntExact(Math.max(1, Math.ceilDiv(total, comm.size())));
        long[] pairs = new long[2 * ids.length];
        Arrays.setAll(pairs, k -> k % 2 == 0 ? ids[k / 2] % block : count.applyAsInt(k / 2));
        int[] ranks = Arrays.stream(ids).mapToInt(id -> (int) (id / block)).toArray();
        return request(comm, ranks, pairs, 2, received -> {
            long[] sums = new long[block + 1];
            for (int k = 0; k < received.length; k += 2) {
                int next = (int) received[k] + 1;
                sums[next] = Math.max(sums[next], received[k + 1]);
            }
            for (int k = 0; k < block; k++) {
                sums[k + 1] += sums[k];
            }
            long before = comm.offsets(sums[block])[comm.rank()];
            return IntStream.range(0, received.length / 2)
                    .mapToLong(k -> before + sums[(int) received[2 * k]])
                    .toArray();
        });
    }
}
