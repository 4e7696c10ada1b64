package auricle.fem;

import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.Layout;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Continuous, piecewise linear functions on a subdomain. Matrices have a row for each owned node and a column for each
 * local one. A subdomain holds every element around its nodes, so assembly needs no messages.
 *
 * <p>Integrals take a weight for each element, and pass over those whose weight is zero.
 */
public final class P1Space {
    /** Gradients whose cosine is below this are at right angles but for rounding, and get no entry. */
    private static final double RIGHT_ANGLE = 1e-12;

    private final Subdomain subdomain;
    private final Mesh mesh;
    private final int rows;
    private final int[] starts;
    private final int[] columns;

    public P1Space(Subdomain subdomain) {
        this.subdomain = subdomain;
        mesh = subdomain.part().mesh();
        rows = subdomain.ownedCount();
        NodeGraph graph = NodeGraph.of(mesh);
        starts = new int[rows + 1];
        columns = new int[graph.start(rows) + rows];
        for (int row = 0; row < rows; row++) {
            starts[row + 1] = graph.end(row) + row + 1;
            columns[starts[row]] = row;
            System.arraycopy(graph.neighbours(), graph.start(row), columns, starts[row] + 1, graph.degree(row));
            Arrays.sort(columns, starts[row], starts[row + 1]);
        }
    }

    /** The integrals of weight phi_i phi_j; if lumped, each row's sum on its diagonal. */
    public Csr mass(IntToDoubleFunction weight, boolean lumped) {
        double[] values = new double[columns.length];
        addMass(weight, lumped, (row, column, value) -> values[entry(row, column)] += value);
        return matrix(values);
    }

    /** The mass matrix times values at all local nodes. */
    public double[] load(IntToDoubleFunction weight, boolean lumped, double[] nodal) {
        double[] load = new double[rows];
        IntToDoubleFunction near = element -> vanishes(nodal, element) ? 0 : weight.applyAsDouble(element);
        addMass(near, lumped, (row, column, value) -> load[row] += value * nodal[column]);
        return load;
    }

    /** The integrals of weight phi_i over the facets of the boundary at all of whose nodes the marker is not zero. */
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
                    // A facet that is met again is inside.
                    facets.merge(nodes, area, (first, again) -> 0.0);
                }
            }
        }
        double[] load = new double[rows];
        facets.forEach((nodes, area) ->
                nodes.stream().filter(node -> node < rows).forEach(node -> load[node] += area / nodes.size()));
        return load;
    }

    /** The integrals of weight grad phi_i . tensor grad phi_j. On a line or surface the gradients are tangential. */
    public Csr stiffness(IntToDoubleFunction weight, IntFunction<Tensor> tensors, Slivers slivers) {
        double[] values = new double[columns.length];
        Vector3[] fluxes = new Vector3[4];
        double[] squares = new double[4];
        for (int element = 0; element < mesh.elementCount(); element++) {
            double scale = weight.applyAsDouble(element);
            if (scale == 0) {
                continue;
            }
            Simplex simplex = Simplex.of(mesh, element);
            Tensor tensor = tensors.apply(element);
            if (slivers.isFlap(element)) {
                tieEvenly(element, scale * tensor.conductivity().along() * Slivers.flapTie(simplex), values);
                continue;
            }
            scale *= simplex.measure() * slivers.factor(element, simplex);
            Vector3[] gradients = simplex.gradients();
            for (int a = 0; a < gradients.length; a++) {
                fluxes[a] = tensor.times(gradients[a]);
                squares[a] = fluxes[a].dot(gradients[a]);
                for (int b = 0; b < a; b++) {
                    double product = fluxes[a].dot(gradients[b]);
                    if (product * product > RIGHT_ANGLE * RIGHT_ANGLE * squares[a] * squares[b]) {
                        couple(mesh.node(element, a), mesh.node(element, b), scale * product, values);
                        couple(mesh.node(element, b), mesh.node(element, a), scale * product, values);
                    }
                }
            }
        }
        // Constants are then in the null space to the last bit of the diagonal, even beside slivers.
        Csr couplings = new Csr(mesh.nodeCount(), starts, columns, values);
        for (int row = 0; row < rows; row++) {
            values[entry(row, row)] = -couplings.rowSum(row);
        }
        return matrix(values);
    }

    /** Collective. A block for solvers, whose rows and whose columns are each the first so many nodes of every rank. */
    public DistributedMatrix distributed(Csr matrix, int rowCount, int columnCount) {
        Layout columnLayout = Layout.of(subdomain.comm(), columnCount);
        double[] owned = new double[rows];
        Arrays.setAll(owned, node -> (double) (columnLayout.first() + node));
        double[] ids = subdomain.halo().extended(owned);
        return DistributedMatrix.of(
                Layout.of(subdomain.comm(), rowCount), columnLayout, matrix.withRowCount(rowCount), node ->
                        (long) ids[node]);
    }

    private interface Entries {
        void add(int row, int column, double value);
    }

    private void addMass(IntToDoubleFunction weight, boolean lumped, Entries entries) {
        for (int element = 0; element < mesh.elementCount(); element++) {
            double scale = weight.applyAsDouble(element);
            if (scale == 0) {
                continue;
            }
            // With k corners, the integral of phi_a phi_b is the measure times (1 + [a = b]) / (k (k + 1)).
            int corners = mesh.cornerCount(element);
            double share = scale * mesh.measure(element) / (corners * (corners + 1));
            for (int a = 0; a < corners; a++) {
                int row = mesh.node(element, a);
                for (int b = 0; b < corners && row < rows; b++) {
                    entries.add(row, lumped ? row : mesh.node(element, b), a == b ? 2 * share : share);
                }
            }
        }
    }

    private boolean vanishes(double[] nodal, int element) {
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

    private void tieEvenly(int element, double conductance, double[] values) {
        for (int a = 0; a < mesh.cornerCount(element); a++) {
            for (int b = 0; b < a; b++) {
                couple(mesh.node(element, a), mesh.node(element, b), -conductance, values);
                couple(mesh.node(element, b), mesh.node(element, a), -conductance, values);
            }
        }
    }

    private void couple(int row, int column, double value, double[] values) {
        if (row < rows) {
            values[entry(row, column)] += value;
        }
    }

    /** A binary search without branches, which would be mispredicted. */
    private int entry(int row, int column) {
        int at = starts[row];
        for (int left = starts[row + 1] - at; left > 1; left -= left >> 1) {
            int half = left >> 1;
            at += half & ((columns[at + half] - column - 1) >> 31);
        }
        return at;
    }

    private Csr matrix(double[] values) {
        return new Csr(mesh.nodeCount(), starts, columns, values).filter((row, column, value) -> value != 0);
    }
}
