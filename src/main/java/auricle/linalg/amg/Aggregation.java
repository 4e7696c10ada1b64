package auricle.linalg.amg;

import auricle.linalg.Csr;
import java.util.Arrays;

/**
 * Groups a rank's rows into aggregates of strongly coupled neighbours (Vanek, Mandel and Brezina 1996).
 *
 * @param aggregates each row's aggregate, or {@link #NONE}
 */
record Aggregation(int count, int[] aggregates) {
    /** Marks a row that belongs to no aggregate, because it needs no coarse level. */
    static final int NONE = -1;

    private static final int UNASSIGNED = -2;

    /**
     * A row whose sum is at least this fraction of its diagonal is diagonally dominant enough for the smoother alone.
     */
    private static final double DOMINANT = 0.25;

    static Aggregation of(Csr matrix, Csr strong) {
        int size = matrix.rowCount();
        int[] aggregates = new int[size];
        Arrays.setAll(aggregates, row -> matrix.rowSum(row) >= DOMINANT * matrix.diagonal(row) ? NONE : UNASSIGNED);
        int count = 0;
        for (int row = 0; row < size; row++) {
            if (aggregates[row] == UNASSIGNED && isRoot(strong, row, aggregates)) {
                startAggregate(strong, row, count++, aggregates);
            }
        }
        // The second pass joins rows only to neighbours from the first pass, which keeps the aggregates compact.
        int[] firstPass = aggregates.clone();
        for (int row = 0; row < size; row++) {
            if (aggregates[row] == UNASSIGNED) {
                int neighbour = strongestNeighbour(strong, row, firstPass);
                aggregates[row] = neighbour < 0 ? UNASSIGNED : firstPass[neighbour];
            }
        }
        for (int row = 0; row < size; row++) {
            if (aggregates[row] == UNASSIGNED) {
                int neighbour = strongestNeighbour(matrix, row, aggregates);
                aggregates[row] = neighbour < 0 ? count++ : aggregates[neighbour];
            }
        }
        return new Aggregation(count, aggregates);
    }

    /** A root has a strong neighbour on this rank, and none in an aggregate. */
    private static boolean isRoot(Csr strong, int row, int[] aggregates) {
        boolean hasLocalNeighbour = false;
        for (int k = strong.starts()[row]; k < strong.starts()[row + 1]; k++) {
            int column = strong.columns()[k];
            if (column < aggregates.length) {
                if (aggregates[column] >= 0) {
                    return false;
                }
                hasLocalNeighbour = true;
            }
        }
        return hasLocalNeighbour;
    }

    private static void startAggregate(Csr strong, int root, int aggregate, int[] aggregates) {
        aggregates[root] = aggregate;
        for (int k = strong.starts()[root]; k < strong.starts()[root + 1]; k++) {
            if (strong.columns()[k] < aggregates.length) {
                aggregates[strong.columns()[k]] = aggregate;
            }
        }
    }

    /** Returns the aggregated neighbour with the most negative coupling, or -1. */
    private static int strongestNeighbour(Csr matrix, int row, int[] aggregates) {
        int best = -1;
        double lowest = 0;
        for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
            int column = matrix.columns()[k];
            if (column < aggregates.length && aggregates[column] >= 0 && matrix.values()[k] < lowest) {
                lowest = matrix.values()[k];
                best = column;
            }
        }
        return best;
    }
}
