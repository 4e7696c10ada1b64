package auricle.linalg;

import auricle.comm.Communicator;
import auricle.comm.Halo;
import auricle.comm.Peers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A CSR matrix distributed over the ranks by rows, for use in set-up. Methods that return a new matrix are collective,
 * unless they say otherwise.
 */
public record DistributedMatrix(RowDistribution rows, ColumnMap columns, Halo halo, Csr local) {
    /** A rank's own rows followed by those of a halo's ghosts, and the columns that they use. */
    public record Overlap(ColumnMap columns, Csr rows) {}

    /** Takes this rank's rows in any numbering of the columns, given each column's global index. */
    public static DistributedMatrix of(
            RowDistribution rows, RowDistribution columnDistribution, Csr local, IntToLongFunction columnId) {
        boolean[] used = new boolean[local.columnCount()];
        for (int k = 0; k < local.entryCount(); k++) {
            used[local.columns()[k]] = true;
        }
        ColumnMap columns = ColumnMap.covering(
                columnDistribution,
                IntStream.range(0, used.length).filter(c -> used[c]).mapToLong(columnId));
        int[] index = new int[used.length];
        Arrays.setAll(index, c -> used[c] ? columns.local(columnId.applyAsLong(c)) : -1);
        Csr renumbered = IntStream.range(0, used.length).allMatch(c -> !used[c] || index[c] == c)
                ? new Csr(columns.count(), local.starts(), local.columns(), local.values())
                : local.mapColumns(columns.count(), c -> index[c]);
        return new DistributedMatrix(rows, columns, columns.openHalo(), renumbered);
    }

    public Communicator comm() {
        return rows.comm();
    }

    /** Returns a matrix with the same distribution and other entries. This needs no communication. */
    public DistributedMatrix with(Csr entries) {
        return new DistributedMatrix(rows, columns, halo, entries);
    }

    public DistributedMatrix times(DistributedMatrix right) {
        Overlap factor = right.overlap(halo);
        return of(rows, right.columns.distribution(), local.times(factor.rows()), factor.columns()::global);
    }

    /** Collective. Returns the owned rows followed by the rows of a halo's ghosts, fetched from their owners. */
    public Overlap overlap(Halo wanted) {
        Peers readers = wanted.readers();
        Map<Integer, byte[]> outgoing = new HashMap<>();
        for (int p = 0; p < readers.ranks().length; p++) {
            int[] sent = Arrays.copyOfRange(wanted.exported(), readers.starts()[p], readers.starts()[p + 1]);
            outgoing.put(
                    readers.ranks()[p],
                    RowMessage.of(local, sent, this::rowId, columns::global).toBytes());
        }
        List<RowMessage> received = exchange(outgoing);
        ColumnMap all = ColumnMap.covering(
                columns.distribution(), LongStream.concat(Arrays.stream(columns.ghosts()), columnsOf(received)));
        int[] index = new int[columns.count()];
        Arrays.setAll(index, c -> all.local(columns.global(c)));
        CsrBuilder builder = new CsrBuilder(all.count(), local.entryCount() + entryCount(received));
        for (int row = 0; row < local.rowCount(); row++) {
            for (int k = local.starts()[row]; k < local.starts()[row + 1]; k++) {
                builder.add(index[local.columns()[k]], local.values()[k]);
            }
            builder.endRow();
        }
        for (RowMessage message : received) {
            for (int i = 0; i < message.rows().length; i++) {
                message.addRow(i, all, builder);
                builder.endRow();
            }
        }
        return new Overlap(all, builder.build());
    }

    public DistributedMatrix transpose() {
        Csr transposed = local.transpose();
        Peers owners = halo.owners();
        Map<Integer, byte[]> outgoing = new HashMap<>();
        for (int p = 0; p < owners.ranks().length; p++) {
            int[] sent = IntStream.range(owners.starts()[p], owners.starts()[p + 1])
                    .map(ghost -> columns.owned() + ghost)
                    .toArray();
            outgoing.put(
                    owners.ranks()[p],
                    RowMessage.of(transposed, sent, columns::global, this::rowId)
                            .toBytes());
        }
        List<RowMessage> received = exchange(outgoing);
        ColumnMap all = ColumnMap.covering(rows, columnsOf(received));
        CsrBuilder builder = new CsrBuilder(all.count(), transposed.starts()[columns.owned()] + entryCount(received));
        int[] next = new int[received.size()];
        for (int row = 0; row < columns.owned(); row++) {
            builder.addRow(1, transposed, row);
            for (int m = 0; m < next.length; m++) {
                RowMessage message = received.get(m);
                if (next[m] < message.rows().length && message.rows()[next[m]] == columns.global(row)) {
                    message.addRow(next[m]++, all, builder);
                }
            }
            builder.endRow();
        }
        return new DistributedMatrix(columns.distribution(), all, all.openHalo(), builder.build());
    }

    private long rowId(int row) {
        return rows.first() + row;
    }

    private List<RowMessage> exchange(Map<Integer, byte[]> outgoing) {
        return comm().exchange(outgoing).values().stream().map(RowMessage::read).toList();
    }

    private static LongStream columnsOf(List<RowMessage> messages) {
        return messages.stream().flatMapToLong(message -> Arrays.stream(message.columns()));
    }

    private static int entryCount(List<RowMessage> messages) {
        return messages.stream().mapToInt(message -> message.values().length).sum();
    }
}
