package auricle.purkinje;

import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;
import auricle.mesh.GaussLegendre;
import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import java.util.Arrays;

/**
 * Cubic Hermite elements on a network of lines, with half a gap junction at each end of an element.
 *
 * <p>A node's unknowns are the voltage of its gap and the currents w that leave it, written as slopes. Kirchhoff's laws
 * hold exactly: the voltage is shared, and the last current is minus the sum of the others. With g the gaps' fraction
 * of the resistance, an element of length l has the value V + g l w / 2 and the slope (1 - g) w at such an end.
 */
final class HermiteSpace {
    /** Cells sit at the two Gauss points of each element. */
    static final int POINTS = 2;

    private static final double[] CELLS = GaussLegendre.of(POINTS).points();
    private static final double[] GAUSS = GaussLegendre.of(3).points();
    private static final double[] GAUSS_WEIGHTS = GaussLegendre.of(3).weights();

    private final Mesh mesh;
    private final Incidence incidence;
    private final double gap;

    /** This is the index of each node's voltage, which its currents follow. The unknowns are in elimination order. */
    private final int[] offsets;

    private final int size;

    HermiteSpace(Mesh mesh, double gapFraction) {
        this.mesh = mesh;
        gap = gapFraction;
        incidence = Incidence.of(mesh);
        offsets = new int[mesh.nodeCount()];
        int next = 0;
        for (int node : MinimumDegree.order(NodeGraph.of(mesh), mesh.nodeCount())) {
            offsets[node] = next;
            next += Math.max(2, incidence.count(node));
        }
        size = next;
    }

    int size() {
        return size;
    }

    int voltage(int node) {
        return offsets[node];
    }

    /** Returns a cell's position along its element, from 0 to 1. */
    static double position(int point) {
        return CELLS[point % POINTS];
    }

    /** Returns the matrix that maps the unknowns to the voltage at each cell. */
    Csr values() {
        return rows(POINTS, (rows, element, point) -> {
            for (int end = 0; end < 2; end++) {
                double s = end == 0 ? CELLS[point] : 1 - CELLS[point];
                addEnd(rows, element, end, 1 - s * s * (3 - 2 * s), mesh.measure(element) * s * (1 - s) * (1 - s));
            }
        });
    }

    /** Returns the matrix that maps a density at the cells to its integrals against the basis functions. */
    Csr loads() {
        Csr loads = values().transpose();
        Arrays.setAll(loads.values(), k -> loads.values()[k] * mesh.measure(loads.columns()[k] / POINTS) / POINTS);
        return loads;
    }

    /**
     * Returns the stiffness matrix S'S for a diffusivity of 1. The rows of S are the square roots of the dissipation in
     * the cytoplasm and in the gap junctions.
     */
    Csr stiffness() {
        Csr roots = rows(GAUSS.length + 2, (rows, element, term) -> {
            double length = mesh.measure(element);
            if (term >= GAUSS.length) {
                addCurrent(rows, element, term - GAUSS.length, Math.sqrt(gap * length / 2));
                return;
            }
            for (int end = 0; end < 2; end++) {
                double s = end == 0 ? GAUSS[term] : 1 - GAUSS[term];
                double weight = (1 - 2 * end) * Math.sqrt(GAUSS_WEIGHTS[term] * length / (1 - gap));
                addEnd(rows, element, end, weight * 6 * s * (s - 1) / length, weight * (1 - s) * (1 - 3 * s));
            }
        });
        return roots.transpose().times(roots);
    }

    private interface Row {
        void fill(CsrBuilder rows, int element, int index);
    }

    private Csr rows(int perElement, Row row) {
        CsrBuilder rows = new CsrBuilder(size, 4 * perElement * mesh.elementCount());
        for (int k = 0; k < perElement * mesh.elementCount(); k++) {
            row.fill(rows, k / perElement, k % perElement);
            rows.endRow();
        }
        return rows.build();
    }

    /** Adds multiples of the element's value and inward slope at one end. */
    private void addEnd(CsrBuilder rows, int element, int end, double value, double slope) {
        rows.add(offsets[mesh.node(element, end)], value);
        addCurrent(rows, element, end, value * gap * mesh.measure(element) / 2 + slope * (1 - gap));
    }

    private void addCurrent(CsrBuilder rows, int element, int end, double weight) {
        int node = mesh.node(element, end);
        int free = Math.max(1, incidence.count(node) - 1);
        boolean isLast = incidence.count(node) > 1 && incidence.element(incidence.end(node) - 1) == element;
        for (int k = 0; k < free; k++) {
            if (isLast || incidence.element(incidence.start(node) + k) == element) {
                rows.add(offsets[node] + 1 + k, isLast ? -weight : weight);
            }
        }
    }
}
