package auricle.store;

import auricle.comm.Channel;
import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.comm.Peers;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.FileLayout;
import auricle.partition.Subdomain;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Redistributes the values of items, such as nodes, from the ranks that own them into blocks of consecutive rows, one
 * block per rank. An item's row is its index in the input.
 */
final class InputOrder {
    /** Blocks are multiples of this many rows, so that two ranks never write to one page. */
    private static final int ROW_MULTIPLE = FileLayout.PAGE_BYTES / Integer.BYTES;

    /** The values of this rank's items. */
    interface Source {
        double value(int item, int column);
    }

    private final long firstRow;
    private final int[] sentItems;
    private final int[] receivedRows;
    private final Channel channel;
    private final Supplier<Channel> reversed;
    private @Nullable Channel back;

    /**
     * Collective.
     *
     * @param rows the row of each of this rank's items; over all ranks, each row below {@code total} occurs once
     */
    InputOrder(Communicator comm, long[] rows, long total) {
        long blockRows = Math.max(1, Math.ceilDiv(total, (long) comm.size() * ROW_MULTIPLE)) * ROW_MULTIPLE;
        SortedMap<Integer, int[]> items = itemsByBlock(rows, blockRows);
        Map<Integer, byte[]> announcements = new TreeMap<>();
        items.forEach((rank, sent) -> {
            int[] rowsInBlock = Arrays.stream(sent)
                    .map(item -> Math.toIntExact(rows[item] % blockRows))
                    .toArray();
            announcements.put(rank, new Packet.Writer().ints(rowsInBlock).toBytes());
        });
        SortedMap<Integer, int[]> announced = new TreeMap<>();
        comm.exchange(announcements).forEach((rank, bytes) -> announced.put(rank, new Packet.Reader(bytes).ints()));

        firstRow = Math.min(total, comm.rank() * blockRows);
        sentItems = joined(items);
        receivedRows = joined(announced);
        long expected = Math.min(blockRows, total - firstRow);
        if (receivedRows.length != expected) {
            throw new IllegalStateException(
                    "the " + expected + " rows from " + firstRow + " have " + receivedRows.length + " owners");
        }
        Peers writers = peers(items);
        Peers owners = peers(announced);
        channel = comm.open(writers, owners);
        reversed = () -> comm.open(owners, writers);
    }

    /** Collective. */
    static InputOrder ofNodes(Subdomain subdomain) {
        long[] ownedIds = Arrays.copyOf(subdomain.part().nodeIds(), subdomain.ownedCount());
        return new InputOrder(subdomain.comm(), ownedIds, subdomain.totalNodes());
    }

    /** Returns the first row of this rank's block. */
    long firstRow() {
        return firstRow;
    }

    int rowCount() {
        return receivedRows.length;
    }

    /** Collective. Returns a value for each of this rank's items. This is the inverse of {@link #block}. */
    double[] scatter(double[] block) {
        if (back == null) {
            back = reversed.get();
        }
        double[] outgoing = back.outgoing();
        Arrays.setAll(outgoing, k -> block[receivedRows[k]]);
        back.start();
        back.finish();
        double[] values = new double[sentItems.length];
        for (int k = 0; k < values.length; k++) {
            values[sentItems[k]] = back.incoming()[k];
        }
        return values;
    }

    /** Collective. Fills a table of the file. */
    void write(SharedFile file, DatasetSpec table, Source source) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment block = arena.allocate((long) receivedRows.length * table.rowBytes(), Long.BYTES);
            for (int column = 0; column < table.columns(); column++) {
                double[] received = exchange(source, column);
                for (int k = 0; k < receivedRows.length; k++) {
                    table.type().set(block, (long) receivedRows[k] * table.columns() + column, received[k]);
                }
            }
            file.write(table, firstRow, block);
        }
    }

    /** Collective. Gathers one value for each row of this rank's block. */
    double[] block(IntToDoubleFunction values) {
        double[] received = exchange((item, _) -> values.applyAsDouble(item), 0);
        double[] block = new double[receivedRows.length];
        for (int k = 0; k < block.length; k++) {
            block[receivedRows[k]] = received[k];
        }
        return block;
    }

    private double[] exchange(Source source, int column) {
        double[] outgoing = channel.outgoing();
        for (int k = 0; k < sentItems.length; k++) {
            outgoing[k] = source.value(sentItems[k], column);
        }
        channel.start();
        channel.finish();
        return channel.incoming();
    }

    private static SortedMap<Integer, int[]> itemsByBlock(long[] rows, long blockRows) {
        Map<Integer, IntStream.Builder> builders = new TreeMap<>();
        for (int item = 0; item < rows.length; item++) {
            builders.computeIfAbsent((int) (rows[item] / blockRows), _ -> IntStream.builder())
                    .add(item);
        }
        SortedMap<Integer, int[]> items = new TreeMap<>();
        builders.forEach((rank, builder) -> items.put(rank, builder.build().toArray()));
        return items;
    }

    private static int[] joined(SortedMap<Integer, int[]> byRank) {
        return byRank.values().stream().flatMapToInt(Arrays::stream).toArray();
    }

    private static Peers peers(SortedMap<Integer, int[]> byRank) {
        int[] starts = new int[byRank.size() + 1];
        int p = 0;
        for (int[] list : byRank.values()) {
            starts[p + 1] = starts[p] + list.length;
            p++;
        }
        return new Peers(byRank.keySet().stream().mapToInt(rank -> rank).toArray(), starts);
    }
}
