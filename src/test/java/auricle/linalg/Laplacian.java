package auricle.linalg;

import auricle.comm.Communicator;
import java.util.stream.LongStream;

/**
 * The seven-point Laplacian of an n x n x n grid with zero boundary values, plus a multiple of the identity, with a
 * skew term along the last axis. Ranks own unequal runs of rows, and rank 1 of several owns none.
 */
record Laplacian(int n, double mass, double skew) {
    long size() {
        return (long) n * n * n;
    }

    double entry(long row, long column) {
        if (row == column) {
            return 6 + mass;
        }
        long low = Math.min(row, column);
        long gap = Math.abs(row - column);
        boolean adjacent = (gap == 1 || gap == n || gap == (long) n * n) && low / gap % n < n - 1;
        return adjacent ? -1 + (gap == 1 ? skew * (double) (column - row) : 0) : 0;
    }

    LongStream columns(long row) {
        return LongStream.of(-(long) n * n, -n, -1, 0, 1, n, (long) n * n)
                .map(offset -> row + offset)
                .filter(column -> column >= 0 && column < size() && entry(row, column) != 0);
    }

    DistributedMatrix on(Communicator comm) {
        RowDistribution layout = RowDistribution.of(
                comm, (int) (boundary(comm.rank() + 1, comm.size()) - boundary(comm.rank(), comm.size())));
        CsrBuilder rows = new CsrBuilder((int) size(), 0);
        for (long row = layout.first(); row < layout.first() + layout.count(); row++) {
            for (long column : columns(row).toArray()) {
                rows.add((int) column, entry(row, column));
            }
            rows.endRow();
        }
        return DistributedMatrix.of(layout, layout, rows.build(), column -> column);
    }

    private long boundary(int rank, int ranks) {
        int filled = ranks > 2 && rank == 2 ? 1 : rank;
        return size() * filled / ranks;
    }
}
