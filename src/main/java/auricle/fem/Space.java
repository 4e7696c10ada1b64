package auricle.fem;

import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.RowDistribution;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A space of functions on a subdomain, with one unknown for each node. Matrices have a row for each owned node and a
 * column for each local one. A subdomain holds the whole support of its functions, so assembly needs no messages.
 *
 * <p>Integrals take a weight for each element of the mesh, and skip elements whose weight is zero.
 */
public abstract sealed class Space permits P1Space, SplineSpace {
    interface Entries {
        void add(int row, int column, double value);
    }

    final Subdomain subdomain;
    final Mesh mesh;
    final int rows;
    private @Nullable SparsityPattern sparsity;

    Space(Subdomain subdomain) {
        this.subdomain = subdomain;
        mesh = subdomain.part().mesh();
        rows = subdomain.ownedCount();
    }

    /** Frees what only assembly needs, about 60 bytes per node. A later assembly builds it again. */
    public void endAssembly() {
        sparsity = null;
    }

    /** Assembles the mass matrix, the integrals of weight phi_i phi_j. Lumping puts each row's sum on its diagonal. */
    public Csr mass(IntToDoubleFunction weight, boolean lumped) {
        if (lumped) {
            double[] diagonal = new double[rows];
            addMass(weight, true, (row, _, value) -> diagonal[row] += value);
            int[] index = IntStream.rangeClosed(0, rows).toArray();
            return new Csr(mesh.nodeCount(), index, index, diagonal).filter((row, column, value) -> value != 0);
        }
        double[] values = zeros();
        addMass(weight, false, (row, column, value) -> couple(row, column, value, values));
        return matrix(values);
    }

    /** Returns the mass matrix times a vector of values at all local nodes. */
    public double[] load(IntToDoubleFunction weight, boolean lumped, double[] nodal) {
        double[] load = new double[rows];
        addMass(near(weight, nodal), lumped, (row, column, value) -> load[row] += value * nodal[column]);
        return load;
    }

    /**
     * Assembles the stiffness matrix, the integrals of weight grad phi_i . tensor grad phi_j. On a line or surface the
     * gradients are tangential.
     */
    public abstract Csr stiffness(IntToDoubleFunction weight, IntFunction<Tensor> tensors, Slivers slivers);

    /** Returns a quadrature rule that is exact for the mass matrix of an affine element. */
    public abstract Quadrature quadrature();

    /** Returns the matrix from the unknowns to the values at the owned nodes, or nothing if the basis is nodal. */
    public abstract Optional<Csr> sampling();

    /**
     * Returns the Neumann load: the integrals of weight phi_i over the boundary facets whose nodes all have a non-zero
     * marker.
     */
    public double[] boundaryLoad(IntToDoubleFunction weight, double[] marker) {
        Map<List<Integer>, Double> facets = new LinkedHashMap<>();
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (vanishes(marker, element) || weight.applyAsDouble(element) == 0) {
                continue;
            }
            for (int opposite = 0; opposite < mesh.cornerCount(element); opposite++) {
                List<Integer> nodes = facetNodes(element, opposite);
                if (nodes.stream().allMatch(node -> marker[node] != 0)) {
                    double area = weight.applyAsDouble(element)
                            * Simplex.of(mesh, element).facet(opposite).measure();
                    // A facet that occurs twice is interior.
                    facets.merge(nodes, area, (first, again) -> 0.0);
                }
            }
        }
        double[] load = new double[rows];
        facets.forEach((nodes, area) ->
                nodes.stream().filter(node -> node < rows).forEach(node -> load[node] += area / nodes.size()));
        return load;
    }

    /**
     * Collective. Returns the distributed block of a matrix whose rows and columns are the leading nodes of every rank.
     */
    public DistributedMatrix distributed(Csr matrix, int rowCount, int columnCount) {
        RowDistribution columnLayout = RowDistribution.of(subdomain.comm(), columnCount);
        double[] owned = new double[rows];
        Arrays.setAll(owned, node -> (double) (columnLayout.first() + node));
        double[] ids = subdomain.halo().extended(owned);
        return DistributedMatrix.of(
                RowDistribution.of(subdomain.comm(), rowCount), columnLayout, matrix.withRowCount(rowCount), node ->
                        (long) ids[node]);
    }

    /** Returns the graph that joins basis functions with overlapping supports. */
    abstract NodeGraph overlaps();

    /** Adds the entries of the mass matrix in the owned rows. */
    abstract void addMass(IntToDoubleFunction weight, boolean lumped, Entries entries);

    /** Returns the weight, which may be set to zero on elements where the field vanishes, to save work. */
    abstract IntToDoubleFunction near(IntToDoubleFunction weight, double[] nodal);

    /** Returns a zero value for each entry of the sparsity pattern. */
    double[] zeros() {
        return new double[sparsity().columns().length];
    }

    /** Sets the diagonal so that constants lie in the null space to the last bit, even next to slivers. */
    Csr withBalancedDiagonal(double[] values) {
        Csr couplings = withZeros(values);
        for (int row = 0; row < rows; row++) {
            values[sparsity().entry(row, row)] = -couplings.rowSum(row);
        }
        return matrix(values);
    }

    boolean vanishes(double[] nodal, int element) {
        for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
            if (nodal[mesh.node(element, corner)] != 0) {
                return false;
            }
        }
        return true;
    }

    private List<Integer> facetNodes(int element, int opposite) {
        return IntStream.range(0, mesh.cornerCount(element))
                .filter(corner -> corner != opposite)
                .mapToObj(corner -> mesh.node(element, corner))
                .sorted()
                .toList();
    }

    void couple(int row, int column, double value, double[] values) {
        if (row < rows) {
            values[sparsity().entry(row, column)] += value;
        }
    }

    private SparsityPattern sparsity() {
        if (sparsity == null) {
            sparsity = SparsityPattern.of(overlaps(), rows);
        }
        return sparsity;
    }

    private Csr withZeros(double[] values) {
        return new Csr(mesh.nodeCount(), sparsity().starts(), sparsity().columns(), values);
    }

    private Csr matrix(double[] values) {
        return withZeros(values).filter((row, column, value) -> value != 0);
    }
}
