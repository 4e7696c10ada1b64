package auricle.fem;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.linalg.Csr;
import auricle.mesh.Mesh;
import auricle.mesh.UnionFind;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The connected pieces of a domain, across all ranks. A potential is free up to a constant on each. */
public final class ConnectedComponents {
    private final Communicator comm;
    /** The local order keeps a piece's nodes together, so they are held as runs. */
    private final int[] runStarts;

    private final int[] runPieces;
    private final double[] sizes;
    private final double[] sums;

    /**
     * Collective.
     *
     * @param count the owned nodes of the domain, which come first
     * @param joins the elements of the domain
     */
    public ConnectedComponents(Subdomain subdomain, int count, IntPredicate joins) {
        this(
                subdomain.comm(),
                count,
                lowestNodeIds(subdomain, localRoots(subdomain.part().mesh(), joins)));
    }

    /**
     * Collective. Finds the components of the graph of a space's symmetric matrix. All nodes with empty rows count as
     * one component, so that a large excluded region does not lengthen the reductions.
     */
    static ConnectedComponents of(Subdomain subdomain, Csr matrix) {
        UnionFind sets = new UnionFind(matrix.columnCount());
        for (int row = 0; row < matrix.rowCount(); row++) {
            for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
                sets.union(row, matrix.columns()[k]);
            }
        }
        long[] labels = lowestNodeIds(
                subdomain,
                IntStream.range(0, matrix.columnCount()).map(sets::find).toArray());
        IntStream.range(0, matrix.rowCount()).filter(matrix::isEmptyRow).forEach(row -> labels[row] = -1);
        return new ConnectedComponents(subdomain.comm(), matrix.rowCount(), labels);
    }

    private ConnectedComponents(Communicator comm, int count, long[] labels) {
        this.comm = comm;
        runStarts = IntStream.rangeClosed(0, count)
                .filter(node -> node == 0 || node == count || labels[node] != labels[node - 1])
                .toArray();
        long[] runLabels = Arrays.stream(runStarts, 0, runStarts.length - 1)
                .mapToLong(node -> labels[node])
                .toArray();
        long[] all = comm.union(Arrays.stream(runLabels).distinct().toArray());
        runPieces = Arrays.stream(runLabels)
                .mapToInt(label -> Arrays.binarySearch(all, label))
                .toArray();
        sums = new double[all.length];
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        sizes = sums(ones, 0).clone();
    }

    private ConnectedComponents(ConnectedComponents all, double[] sizes) {
        comm = all.comm;
        runStarts = all.runStarts;
        runPieces = all.runPieces;
        this.sizes = sizes;
        sums = new double[sizes.length];
    }

    /** Collective. The same pieces, of which those that hold one of these owned nodes are part of an infinite earth. */
    public ConnectedComponents groundedAt(int[] nodes) {
        double[] marker = new double[runStarts[runPieces.length]];
        IntStream.of(nodes).forEach(node -> marker[node] = 1);
        double[] held = sums(marker, 0);
        return new ConnectedComponents(
                this,
                IntStream.range(0, count())
                        .mapToDouble(p -> held[p] > 0 ? Double.POSITIVE_INFINITY : sizes[p])
                        .toArray());
    }

    public boolean isGrounded(int piece) {
        return Double.isInfinite(sizes[piece]);
    }

    public int count() {
        return sizes.length;
    }

    /** Collective. The sum over each piece of the nodal values that begin at an offset; valid until the next call. */
    public double[] sums(double[] values, int offset) {
        Arrays.fill(sums, 0);
        for (int run = 0; run < runPieces.length; run++) {
            double sum = 0;
            for (int i = offset + runStarts[run]; i < offset + runStarts[run + 1]; i++) {
                sum += values[i];
            }
            sums[runPieces[run]] += sum;
        }
        comm.allReduce(Reduction.SUM, sums, sums.length);
        return sums;
    }

    /** Collective. Makes the mean of the nodal values zero on each piece that is not grounded. */
    public void removeMeans(double[] values, int offset) {
        sums(values, offset);
        for (int run = 0; run < runPieces.length; run++) {
            double mean = sums[runPieces[run]] / sizes[runPieces[run]];
            for (int i = offset + runStarts[run], end = offset + runStarts[run + 1]; i < end; i++) {
                values[i] -= mean;
            }
        }
    }

    /** Collective. The same for the mean that is weighted by the nodes' {@link #fractions}. */
    public void removeMeans(double[] values, int offset, double[] shares) {
        Arrays.fill(sums, 0);
        for (int run = 0; run < runPieces.length; run++) {
            for (int node = runStarts[run]; node < runStarts[run + 1]; node++) {
                sums[runPieces[run]] += shares[node] * values[offset + node];
            }
        }
        comm.allReduce(Reduction.SUM, sums, sums.length);
        for (int run = 0; run < runPieces.length; run++) {
            for (int node = runStarts[run]; node < runStarts[run + 1]; node++) {
                values[offset + node] -= sums[runPieces[run]];
            }
        }
    }

    /** Collective. Each node's share of its piece's weight, or zero if that is grounded or has none. */
    public double[] fractions(double[] weights) {
        sums(weights, 0);
        double[] shares = new double[weights.length];
        for (int run = 0; run < runPieces.length; run++) {
            int piece = runPieces[run];
            for (int node = runStarts[run];
                    node < runStarts[run + 1] && !isGrounded(piece) && sums[piece] > 0;
                    node++) {
                shares[node] = weights[node] / sums[piece];
            }
        }
        return shares;
    }

    /** Collective. Takes the sum over each piece from its nodes, by their {@link #fractions}. */
    public void removeSums(double[] values, int offset, double[] shares) {
        sums(values, offset);
        for (int run = 0; run < runPieces.length; run++) {
            for (int node = runStarts[run]; node < runStarts[run + 1]; node++) {
                values[offset + node] -= sums[runPieces[run]] * shares[node];
            }
        }
    }

    /** For each local node, the lowest input number in its piece. It spreads by one rank a round. */
    private static long[] lowestNodeIds(Subdomain subdomain, int[] roots) {
        double[] labels =
                Arrays.stream(subdomain.part().nodeIds()).asDoubleStream().toArray();
        for (boolean changed = true; changed; ) {
            double[] lowest = labels.clone();
            for (int node = 0; node < roots.length; node++) {
                lowest[roots[node]] = Math.min(lowest[roots[node]], labels[node]);
            }
            double[] owned = new double[subdomain.ownedCount()];
            Arrays.setAll(owned, node -> lowest[roots[node]]);
            double[] next = subdomain.halo().extended(owned);
            changed = subdomain.comm().any(!Arrays.equals(next, labels));
            labels = next;
        }
        return Arrays.stream(labels).mapToLong(label -> (long) label).toArray();
    }

    /** Union-find over this rank's elements. */
    private static int[] localRoots(Mesh mesh, IntPredicate joins) {
        UnionFind pieces = new UnionFind(mesh.nodeCount());
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int corner = 1; corner < mesh.cornerCount(element) && joins.test(element); corner++) {
                pieces.union(mesh.node(element, 0), mesh.node(element, corner));
            }
        }
        return IntStream.range(0, mesh.nodeCount()).map(pieces::find).toArray();
    }
}
