package auricle.tissue.discrete;

import auricle.comm.Communicator;
import auricle.comm.Halo;
import auricle.fem.NodalOperator;
import auricle.input.Numbers;
import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.RowDistribution;
import auricle.linalg.Vectors;
import auricle.linalg.sell.DoublyCompressedRows;
import auricle.linalg.sell.SlicedMatrix;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a forward Euler step stable where small or flat elements make some rows stiff, without a solve or a reduction.
 * With A = dt Ml^-1 K and P the projection on the stiff nodes, it replaces the step's increment d by
 *
 * <pre>
 * psi(A P) d = d - A P chi(P A P) P d
 * </pre>
 *
 * where the polynomial psi(z) = 1 - z chi(z) comes from Chebyshev iteration for backward Euler's 1 / (1 + z), on an
 * interval that is shifted to make psi(0) = 1. So the step stays consistent and conserves charge, and only the stiff
 * nodes and their neighbours are touched. The degree grows with the root of the stiffness, as in Runge-Kutta-Chebyshev
 * methods.
 *
 * <p>The filtered operator has the quadratic form min over v of (y - v)' A (y - v) + v' G v, for v on the stiff nodes and
 * G = z psi / (1 - psi). Taking v = P y bounds its eigenvalues by those of the other rows and by the greatest G, which
 * is below {@link #BOUND}. A few very stiff rows among many mild ones get an inner filter of their own, which lowers the
 * stiffness that the outer one sees.
 */
final class ChebyshevFilter {
    /** The eigenvalues of the filtered A stay below this. Forward Euler allows 2, and the ionic current needs the rest. */
    static final double BOUND = 1.6;

    /** The polynomial is within this fraction of 1 / (1 + z), which keeps G below the bound. */
    private static final double RIPPLE = 0.1;

    /** A product costs as much as this many rows, beside its own. */
    private static final int OVERHEAD = 40;

    private final @Nullable ChebyshevFilter inner;

    /** The owned nodes that are stiff, and those that are stiff or have a stiff neighbour. */
    private final int[] stiff;

    private final int[] touched;
    private final long stiffCount;

    /** A P, from the stiff nodes to the touched ones. */
    private final NodalOperator columns;

    private final Halo halo;

    /** This filter works on A times this scale, so that its own threshold becomes the bound. */
    private final double scale;

    private final double[] momenta;
    private final double[] weights;
    private final double[] given;
    private final double[] product;
    private final double[] byNode;
    private double[] iterate;
    private double[] previous;

    private ChebyshevFilter(Subdomain subdomain, Csr matrix, double[] stiffness, double[] thresholds, int level) {
        double threshold = thresholds[level];
        inner = level + 2 < thresholds.length
                ? new ChebyshevFilter(subdomain, matrix, stiffness, thresholds, level + 1)
                : null;
        byNode = new double[stiffness.length];
        Communicator comm = subdomain.comm();
        stiff = IntStream.range(0, stiffness.length)
                .filter(node -> stiffness[node] > threshold)
                .toArray();
        RowDistribution numbering = RowDistribution.of(comm, stiff.length);
        stiffCount = numbering.total();
        double[] ownedIds = new double[subdomain.ownedCount()];
        Arrays.fill(ownedIds, -1);
        IntStream.range(0, stiff.length).forEach(k -> ownedIds[stiff[k]] = (double) (numbering.first() + k));
        double[] ids = subdomain.halo().extended(ownedIds);
        Csr kept = matrix.filter((_, column, _) -> ids[column] >= 0);
        touched = IntStream.range(0, kept.rowCount())
                .filter(row -> !kept.isEmptyRow(row))
                .toArray();
        int[] starts = IntStream.rangeClosed(0, touched.length)
                .map(k -> k < touched.length ? kept.starts()[touched[k]] : kept.entryCount())
                .toArray();
        DistributedMatrix block = DistributedMatrix.of(
                RowDistribution.of(comm, touched.length),
                numbering,
                new Csr(kept.columnCount(), starts, kept.columns(), kept.values()),
                column -> (long) ids[column]);
        halo = block.halo();
        columns = new NodalOperator(
                new SlicedMatrix(block.local(), stiff.length),
                DoublyCompressedRows.ghostColumns(block.local(), stiff.length, 1));

        scale = BOUND / threshold;
        double largest = scale * thresholds[level + 1];
        int degree = degree(largest);
        momenta = new double[degree];
        weights = new double[degree];
        recurrence(largest, momenta, weights);
        given = new double[stiff.length];
        product = Vectors.doubles(touched.length);
        iterate = Vectors.doubles(stiff.length);
        previous = Vectors.doubles(stiff.length);
    }

    /**
     * Collective. Returns nothing if no row is stiff.
     *
     * @param matrix A, with a row for each node of the myocardium
     * @param limit what its eigenvalues must stay below, at most {@link #BOUND}
     */
    static Optional<ChebyshevFilter> of(Subdomain subdomain, Csr matrix, double limit) {
        // The last bits of a sum depend on the partition, and must not decide which rows are stiff.
        double[] stiffness = new double[matrix.rowCount()];
        Arrays.setAll(stiffness, row -> (float) matrix.rowNorm(row));
        double largest = subdomain.comm().max(Arrays.stream(stiffness).max().orElse(0));
        return largest <= limit
                ? Optional.empty()
                : Optional.of(new ChebyshevFilter(
                        subdomain, matrix, stiffness, thresholds(subdomain.comm(), stiffness, limit, largest), 0));
    }

    /** The owned nodes whose increments the filter reads and changes. */
    int[] touched() {
        return touched;
    }

    /** Collective. Filters an increment in place, by owned node. */
    void apply(double[] increment) {
        if (inner != null) {
            inner.apply(increment);
        }
        for (int k = 0; k < stiff.length; k++) {
            given[k] = increment[stiff[k]];
            iterate[k] = 0;
            previous[k] = 0;
            byNode[stiff[k]] = 0;
        }
        // Chebyshev's iterates are constant times the given values, less P A P times those of this loop.
        double constant = weights[0];
        double previousConstant = 0;
        for (int j = 1; j < weights.length; j++) {
            double momentum = momenta[j];
            double weight = weights[j];
            for (int k = 0; k < stiff.length; k++) {
                double own = iterate[k];
                previous[k] =
                        own + momentum * (own - previous[k]) + weight * (constant * given[k] - byNode[stiff[k]] - own);
            }
            double[] latest = previous;
            previous = iterate;
            iterate = latest;
            double next = constant + momentum * (constant - previousConstant) + weight * (1 - constant);
            previousConstant = constant;
            constant = next;
            multiply();
        }
        for (int node : touched) {
            increment[node] -= byNode[node];
        }
    }

    /** Tells how many rows each level has, and how many products it takes. */
    String describe() {
        return Numbers.counted(stiffCount, "stiff row") + " with "
                + Numbers.counted(weights.length - 1, "Chebyshev stage")
                + (inner == null ? "" : ", and in each " + inner.describe());
    }

    /** Sets the values by node to the scaled and filtered A P times the iterate. */
    private void multiply() {
        halo.start(iterate);
        columns.interior().multiply(scale, iterate, 0, 0, product, product, 0);
        columns.border().add(scale, halo.finish(), 0, product, 0);
        for (int k = 0; k < touched.length; k++) {
            byNode[touched[k]] = product[k];
        }
        if (inner != null) {
            inner.apply(byNode);
        }
    }

    /** The least degree whose Chebyshev polynomial, with its first root at 0, is small enough up to the largest z. */
    static int degree(double largest) {
        int degree = Math.max(2, (int) Math.sqrt(largest));
        while (true) {
            double root = Math.cos(Math.PI / (2 * degree));
            double atMinusOne = root + (1 + root) / largest;
            if (atMinusOne > 1
                    && Math.cosh(degree * Math.log(atMinusOne + Math.sqrt(atMinusOne * atMinusOne - 1))) * RIPPLE
                            >= 1) {
                return degree;
            }
            degree++;
        }
    }

    /** Fills in the coefficients of Chebyshev iteration (Saad 2003, algorithm 12.1) for the matrix 1 + z. */
    static void recurrence(double largest, double[] momenta, double[] weights) {
        double root = Math.cos(Math.PI / (2 * weights.length));
        double halfWidth = largest / (1 + root);
        double centre = 1 + halfWidth * root;
        weights[0] = 1 / centre;
        double rho = halfWidth / centre;
        for (int j = 1; j < weights.length; j++) {
            double next = 1 / (2 * centre / halfWidth - rho);
            momenta[j] = next * rho;
            weights[j] = 2 * next / halfWidth;
            rho = next;
        }
    }

    /**
     * Collective. Chooses the levels' thresholds among the limit times powers of two, for the fewest row products in a
     * step. The largest stiffness ends the list.
     */
    private static double[] thresholds(Communicator comm, double[] stiffness, double limit, double largest) {
        int top = (int) Math.ceil(Math.log(largest / limit) / Math.log(2));
        double[] candidates = new double[top + 1];
        Arrays.setAll(candidates, k -> k < top ? Math.scalb(limit, k) : largest);
        double[] rows = new double[top];
        Arrays.setAll(rows, k ->
                (double) Arrays.stream(stiffness).filter(z -> z > candidates[k]).count());
        comm.allReduce(Communicator.Reduction.SUM, rows, top);
        double[] costs = new double[top + 1];
        int[] next = new int[top];
        for (int k = top - 1; k >= 0; k--) {
            costs[k] = Double.POSITIVE_INFINITY;
            for (int j = k + 1; j <= top; j++) {
                int degree = degree(BOUND * candidates[j] / candidates[k]);
                double cost = (degree - 1) * (rows[k] + OVERHEAD) + degree * costs[j];
                if (cost < costs[k]) {
                    costs[k] = cost;
                    next[k] = j;
                }
            }
        }
        return IntStream.iterate(0, k -> k <= top, k -> k < top ? next[k] : top + 1)
                .mapToDouble(k -> candidates[k])
                .toArray();
    }
}
