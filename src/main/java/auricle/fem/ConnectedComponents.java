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

/**
 * The connected components of a domain, across all ranks. A potential is defined up to a constant on each, so they span
 * the null space of a pure Neumann problem.
 */
public final class ConnectedComponents {
    private final Communicator comm;
    /** The local numbering keeps a component's nodes together, so they are stored as runs of consecutive nodes. */
    private final int[] runStarts;

    private final int[] runComponents;
    private final double[] sizes;
    private final double[] sums;

    /**
     * Collective.
     *
     * @param count the owned nodes of the domain, which come first
     * @param inDomain the elements of the domain
     */
    public ConnectedComponents(Subdomain subdomain, int count, IntPredicate inDomain) {
        this(
                subdomain.comm(),
                count,
                lowestNodeIds(subdomain, localRoots(subdomain.part().mesh(), inDomain)));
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
        runComponents = Arrays.stream(runLabels)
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
        runComponents = all.runComponents;
        this.sizes = sizes;
        sums = new double[sizes.length];
    }

    /**
     * Collective. Returns the same components, with each that contains one of these owned Dirichlet nodes marked as
     * grounded. A grounded component has infinite size, so no mean is removed from it.
     */
    public ConnectedComponents groundedAt(int[] nodes) {
        double[] marker = new double[runStarts[runComponents.length]];
        IntStream.of(nodes).forEach(node -> marker[node] = 1);
        double[] dirichletCounts = sums(marker, 0);
        return new ConnectedComponents(
                this,
                IntStream.range(0, count())
                        .mapToDouble(p -> dirichletCounts[p] > 0 ? Double.POSITIVE_INFINITY : sizes[p])
                        .toArray());
    }

    public boolean isGrounded(int component) {
        return Double.isInfinite(sizes[component]);
    }

    public int count() {
        return sizes.length;
    }

    /**
     * Collective. Returns each component's sum of the nodal values that begin at an offset. The next call overwrites
     * it.
     */
    public double[] sums(double[] values, int offset) {
        Arrays.fill(sums, 0);
        for (int run = 0; run < runComponents.length; run++) {
            double sum = 0;
            for (int i = offset + runStarts[run]; i < offset + runStarts[run + 1]; i++) {
                sum += values[i];
            }
            sums[runComponents[run]] += sum;
        }
        comm.allReduce(Reduction.SUM, sums, sums.length);
        return sums;
    }

    /** Collective. Makes the mean of the nodal values zero on each component that is not grounded. */
    public void removeMeans(double[] values, int offset) {
        sums(values, offset);
        for (int run = 0; run < runComponents.length; run++) {
            double mean = sums[runComponents[run]] / sizes[runComponents[run]];
            for (int i = offset + runStarts[run], end = offset + runStarts[run + 1]; i < end; i++) {
                values[i] -= mean;
            }
        }
    }

    /** Collective. Makes zero the mean that is weighted by the nodes' {@link #fractions}. */
    public void removeMeans(double[] values, int offset, double[] fractions) {
        Arrays.fill(sums, 0);
        for (int run = 0; run < runComponents.length; run++) {
            for (int node = runStarts[run]; node < runStarts[run + 1]; node++) {
                sums[runComponents[run]] += fractions[node] * values[offset + node];
            }
        }
        comm.allReduce(Reduction.SUM, sums, sums.length);
        for (int run = 0; run < runComponents.length; run++) {
            for (int node = runStarts[run]; node < runStarts[run + 1]; node++) {
                values[offset + node] -= sums[runComponents[run]];
            }
        }
    }

    /**
     * Collective. Returns each node's fraction of its component's weight, or zero if that is grounded or weightless.
     */
    public double[] fractions(double[] weights) {
        sums(weights, 0);
        double[] fractions = new double[weights.length];
        for (int run = 0; run < runComponents.length; run++) {
            int component = runComponents[run];
            for (int node = runStarts[run];
                    node < runStarts[run + 1] && !isGrounded(component) && sums[component] > 0;
                    node++) {
                fractions[node] = weights[node] / sums[component];
            }
        }
        return fractions;
    }

    /** Collective. Subtracts each component's sum from its nodes, in proportion to their {@link #fractions}. */
    public void removeSums(double[] values, int offset, double[] fractions) {
        sums(values, offset);
        for (int run = 0; run < runComponents.length; run++) {
            for (int node = runStarts[run]; node < runStarts[run + 1]; node++) {
                values[offset + node] -= sums[runComponents[run]] * fractions[node];
            }
        }
    }

    /**
     * Labels each local node with the lowest global id in its component. Labels propagate by one rank in each round.
     */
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

    /** Returns each local node's root in a union-find over this rank's elements. */
    private static int[] localRoots(Mesh mesh, IntPredicate inDomain) {
        UnionFind sets = new UnionFind(mesh.nodeCount());
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int corner = 1; corner < mesh.cornerCount(element) && inDomain.test(element); corner++) {
                sets.union(mesh.node(element, 0), mesh.node(element, corner));
            }
        }
        return IntStream.range(0, mesh.nodeCount()).map(sets::find).toArray();
    }
}
