package auricle.linalg.amg;

import auricle.linalg.Csr;
import java.util.Arrays;

/**
 * Groups a rank's rows into aggregates of strongly coupled neighbours (Vanek, Mandel and Brezina 1996).
 *
 * @param aggregates each row's aggregate, or {@link #NONE}
 */
record Aggregation(int count, int[] aggregates) {
    /** The row needs no coarse level. */
    static final int NONE = -1;

    private static final int FREE = -2;

    /** A row whose sum is this share of its diagonal is ruled by the mass matrix, and the smoother solves it. */
    private static final double DOMINANT = 0.25;

    static Aggregation of(Csr matrix, Csr strong) {
        int size = matrix.rowCount();
        int[] aggregates = new int[size];
        Arrays.setAll(aggregates, row -> matrix.rowSum(row) >= DOMINANT * matrix.diagonal(row) ? NONE : FREE);
        int count = 0;
        for (int row = 0; row < size; row++) {
            if (aggregates[row] == FREE && isRoot(strong, row, aggregates)) {
                claim(strong, row, count++, aggregates);
            }
        }
        // Joining only what the roots made keeps aggregates compact.
        int[] rooted = aggregates.clone();
        for (int row = 0; row < size; row++) {
            if (aggregates[row] == FREE) {
                int neighbour = strongest(strong, row, rooted);
                aggregates[row] = neighbour < 0 ? FREE : rooted[neighbour];
            }
        }
        for (int row = 0; row < size; row++) {
            if (aggregates[row] == FREE) {
                int neighbour = strongest(matrix, row, aggregates);
                aggregates[row] = neighbour < 0 ? count++ : aggregates[neighbour];
            }
        }
        return new Aggregation(count, aggregates);
    }

    /** A root has a strong neighbour on this rank, and none in an aggregate. */
    private static boolean isRoot(Csr strong, int row, int[] aggregates) {
        boolean accompanied = false;
        for (int k = strong.starts()[row]; k < strong.starts()[row + 1]; k++) {
            int column = strong.columns()[k];
            if (column < aggregates.length) {
                if (aggregates[column] >= 0) {
                    return false;
                }
                accompanied = true;
            }
        }
        return accompanied;
    }

    private static void claim(Csr strong, int root, int aggregate, int[] aggregates) {
        aggregates[root] = aggregate;
        for (int k = strong.starts()[root]; k < strong.starts()[root + 1]; k++) {
            if (strong.columns()[k] < aggregates.length) {
                aggregates[strong.columns()[k]] = aggregate;
            }
        }
    }

    /** The neighbour in an aggregate with the most negative coupling, or -1. */
    private static int strongest(Csr matrix, int row, int[] aggregates) {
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
