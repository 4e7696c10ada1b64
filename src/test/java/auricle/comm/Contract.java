package auricle.comm;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.comm.Communicator.Reduction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What every {@link Communicator} must do, at any number of ranks. */
public final class Contract {
    private record Clause(String name, Consumer<Contract> check) {}

    private static final List<Clause> CLAUSES = List.of(
            new Clause("scalar reductions", Contract::scalarReductions),
            new Clause("array reductions", Contract::arrayReductions),
            new Clause("same bits on all ranks", Contract::sameBits),
            new Clause("broadcast", Contract::broadcast),
            new Clause("exchange", Contract::exchange),
            new Clause("gathers", Contract::gathers),
            new Clause("halos", Contract::halos),
            new Clause("one-way channel", Contract::oneWayChannel));

    /** This exceeds the eager limit of MPJ Express, and two of the chunks that it is given. */
    private static final int LONG_MESSAGE = 2_500_001;

    private final Communicator comm;
    private final int rank;
    private final int size;

    private Contract(Communicator comm) {
        this.comm = comm;
        rank = comm.rank();
        size = comm.size();
    }

    static List<String> clauses() {
        return CLAUSES.stream().map(Clause::name).toList();
    }

    /** Collective. Rank 0 names each clause once it has held on all ranks. */
    public static void check(Communicator comm, Consumer<String> held) {
        for (Clause clause : CLAUSES) {
            clause.check().accept(new Contract(comm));
            comm.barrier();
            if (comm.rank() == 0) {
                held.accept(clause.name());
            }
        }
    }

    /** Collective, for a transport with parallel I/O. Rank 0's block needs two chunks, and rank 1 has none. */
    public static void checkWrites(Communicator comm, Path file) {
        byte[] block = randomBytes(comm.rank(), comm.rank() == 0 ? 17_000_001 : 1000 * (comm.rank() - 1));
        long[] offsets = comm.offsets(block.length);
        int start = (int) offsets[comm.rank()] + 5;
        try {
            if (comm.rank() == 0) {
                Files.writeString(file, "start");
            }
            comm.barrier();
            assertThat(comm.writeTogether(file, start, MemorySegment.ofArray(block)))
                    .isTrue();
            byte[] all = Files.readAllBytes(file);
            assertThat(new String(all, 0, 5, StandardCharsets.UTF_8)).isEqualTo("start");
            assertThat(Arrays.mismatch(all, start, start + block.length, block, 0, block.length))
                    .isEqualTo(-1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void scalarReductions() {
        assertThat(comm.sum(rank + 1)).isEqualTo(size * (size + 1) / 2.0);
        assertThat(comm.min(5 - rank)).isEqualTo(6 - size);
        assertThat(comm.max(rank - 9)).isEqualTo(size - 10);
        assertThat(comm.total((1L << 40) + 1)).isEqualTo(size * ((1L << 40) + 1));
        assertThat(comm.any(rank == size - 1)).isTrue();
        assertThat(comm.any(false)).isFalse();
        for (int source = 0; source < size; source++) {
            double value = rank == source ? Double.NaN : 1;
            assertThat(comm.min(value)).isNaN();
            assertThat(comm.max(value)).isNaN();
        }
    }

    private void arrayReductions() {
        for (int count : new int[] {0, 1, 7, 40_000, 2}) {
            double[] values = new double[count + 1];
            Arrays.setAll(values, i -> i + rank);
            comm.allReduce(Reduction.SUM, values, count);
            double[] expected = new double[count + 1];
            Arrays.setAll(expected, i -> i < count ? i * size + size * (size - 1) / 2.0 : i + rank);
            assertThat(Arrays.mismatch(values, expected)).isEqualTo(-1);
        }
    }

    /** The terms differ so much in size that the order of a sum shows in its bits. */
    private void sameBits() {
        Random random = new Random(rank);
        double[] values = new double[200];
        Arrays.setAll(values, _ -> random.nextGaussian() * Math.pow(10, random.nextInt(6)));
        comm.allReduce(Reduction.SUM, values, values.length);
        byte[] own = new Packet.Writer().doubles(values).toBytes();
        assertThat(comm.broadcast(own)).isEqualTo(own);
    }

    private void broadcast() {
        for (int length : new int[] {0, 1, LONG_MESSAGE, 3}) {
            byte[] received = comm.broadcast(rank == 0 ? randomBytes(1, length) : new byte[] {9});
            assertThat(Arrays.mismatch(received, randomBytes(1, length))).isEqualTo(-1);
        }
    }

    /** The exchanges run back to back, with a changing pattern that has empty and long messages. */
    private void exchange() {
        for (int round = 0; round < 8; round++) {
            Map<Integer, byte[]> messages = new HashMap<>();
            Map<Integer, byte[]> expected = new HashMap<>();
            for (int peer = 0; peer < size; peer++) {
                addMessage(messages, peer, round, rank, peer);
                addMessage(expected, peer, round, peer, rank);
            }
            SortedMap<Integer, byte[]> received = comm.exchange(messages);
            messages.values().forEach(message -> Arrays.fill(message, (byte) 0));
            assertThat(received.keySet()).isEqualTo(expected.keySet());
            received.forEach((sender, message) ->
                    assertThat(Arrays.mismatch(message, expected.get(sender))).isEqualTo(-1));
        }
        assertThat(comm.exchange(Map.of())).isEmpty();
    }

    private void addMessage(Map<Integer, byte[]> messages, int key, int round, int sender, int receiver) {
        int kind = (round + sender + 2 * receiver) % 4;
        if (kind > 0 || round == 0) {
            int length = round == 0 ? LONG_MESSAGE / (sender + 1) : 100 * (kind - 1);
            messages.put(key, randomBytes((round * size + sender) * size + receiver, length));
        }
    }

    private void gathers() {
        assertThat(comm.offsets(rank))
                .containsExactly(LongStream.rangeClosed(0, size)
                        .map(r -> r * (r - 1) / 2)
                        .toArray());
        assertThat(comm.allGather(randomBytes(rank, rank)))
                .containsExactlyElementsOf(IntStream.range(0, size)
                        .mapToObj(r -> randomBytes(r, r))
                        .toList());
        assertThat(comm.union(new long[] {rank + 1, rank}))
                .containsExactly(LongStream.rangeClosed(0, size).toArray());
    }

    /** Every rank reads from all, itself too, through two halos that are under way at once, across a reduction. */
    private void halos() {
        int owned = 30_000;
        for (int each : new int[] {3, 20_000}) {
            int[] owners = IntStream.range(0, size * each).map(g -> g / each).toArray();
            long[] ids = IntStream.range(0, size * each)
                    .mapToLong(g -> (long) owners[g] * owned + (7 * g + rank) % owned)
                    .toArray();
            Halo single = Halo.request(comm, owners, ids, id -> (int) (id % owned));
            Halo pair = single.withWidth(2);
            double[] values = new double[2 * owned];
            for (int step = 0; step < 4; step++) {
                int shift = step;
                Arrays.setAll(values, i -> (i < owned ? 1 : -1) * (rank * owned + i % owned + shift));
                single.start(values);
                pair.pack(0, values, owned, owned);
                pair.pack(1, values, 0, owned);
                pair.start();
                assertThat(comm.sum(1)).isEqualTo(size);
                double[] both = pair.finish();
                double[] one = single.finish();
                assertThat(IntStream.range(0, ids.length)
                                .filter(g ->
                                        one[g] != ids[g] + shift || both[2 * g] != -one[g] || both[2 * g + 1] != one[g])
                                .findFirst())
                        .isEmpty();
            }
        }
    }

    /** Nothing holds the sender to the receiver's pace, and the ranks between them take no part. */
    private void oneWayChannel() {
        Peers none = new Peers(new int[0], new int[] {0});
        boolean sends = rank == 0;
        boolean receives = rank == size - 1;
        Channel channel = comm.open(
                sends ? new Peers(new int[] {size - 1}, new int[] {0, 2}) : none,
                receives ? new Peers(new int[] {0}, new int[] {0, 2}) : none);
        for (int message = 0; (sends || receives) && message < 300; message++) {
            Arrays.fill(channel.outgoing(), message);
            channel.start();
            channel.finish();
            if (receives) {
                assertThat(channel.incoming()).containsExactly(message, message);
            }
        }
    }

    private static byte[] randomBytes(int seed, int length) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }
}
