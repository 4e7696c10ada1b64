package auricle.simulation.velocity;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.tissue.model.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sizes of the myocardium's elements on each axis, as root mean squares that are weighted by volume. Results are
 * rounded to single precision, which hides the order of the sums and so the partition.
 */
final class ElementSizes {
    /** Each pass averages over the elements around a node. A wavefront feels the mean of about this many rings. */
    private static final int SMOOTHING_PASSES = 6;

    private final Domain domain;
    private final Mesh mesh;

    ElementSizes(Domain domain) {
        this.domain = domain;
        mesh = domain.subdomain().part().mesh();
    }

    /** Whether this rank is the one that counts an element, of those that hold it. */
    static boolean owns(Domain domain, int element) {
        return domain.subdomain().part().mesh().node(element, 0)
                < domain.subdomain().ownedCount();
    }

    /** The elements of one dimension in one tissue, with their mean size on each axis in mm. */
    record Group(int tissue, ElementKind kind, double[] sizes) {}

    /** Collective. The groups of each tissue, highest dimension first, given how many axes each tissue tells apart. */
    List<Group> groups(int[] axes) {
        // Each tissue and dimension has a volume and three sums.
        double[] sums = new double[axes.length * 12];
        double[] squares = new double[3];
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (domain.isMyocardium(element) && owns(domain, element)) {
                int tissue = domain.materialIndex(element);
                ElementKind kind = ElementKind.of(mesh.cornerCount(element) - 1, axes[tissue]);
                int at = 12 * tissue + 4 * (kind.dimension() - 1);
                double volume = mesh.measure(element);
                squaredSizes(element, kind, squares);
                sums[at] += volume;
                for (int axis = 0; axis < kind.axes(); axis++) {
                    sums[at + 1 + axis] += volume * squares[axis];
                }
            }
        }
        domain.comm().allReduce(Communicator.Reduction.SUM, sums, sums.length);
        List<Group> groups = new ArrayList<>();
        for (int tissue = 0; tissue < axes.length; tissue++) {
            for (int dimension = 3; dimension > 0; dimension--) {
                int at = 12 * tissue + 4 * (dimension - 1);
                if (sums[at] > 0) {
                    ElementKind kind = ElementKind.of(dimension, axes[tissue]);
                    double[] sizes = new double[kind.axes()];
                    Arrays.setAll(sizes, axis -> (float) Math.sqrt(sums[at + 1 + axis] / sums[at]));
                    groups.add(new Group(tissue, kind, sizes));
                }
            }
        }
        return groups;
    }

    /** Collective. For each axis, the smoothed squared size at each local node of the elements of a kind. */
    double[][] smoothedSquares(ElementKind kind) {
        int[] elements = IntStream.range(0, mesh.elementCount())
                .filter(element -> kind.includes(domain, element))
                .toArray();
        double[] volumes = Arrays.stream(elements).mapToDouble(mesh::measure).toArray();
        double[] nodalVolumes = new double[mesh.nodeCount()];
        double[][] sums = new double[kind.axes()][mesh.nodeCount()];
        double[] squares = new double[3];
        for (int k = 0; k < elements.length; k++) {
            squaredSizes(elements[k], kind, squares);
            scatter(elements[k], volumes[k], nodalVolumes);
            for (int axis = 0; axis < kind.axes(); axis++) {
                scatter(elements[k], volumes[k] * squares[axis], sums[axis]);
            }
        }
        double[][] smoothed = new double[kind.axes()][];
        for (int axis = 0; axis < kind.axes(); axis++) {
            smoothed[axis] = quotient(sums[axis], nodalVolumes);
            for (int pass = 1; pass < SMOOTHING_PASSES; pass++) {
                Arrays.fill(sums[axis], 0);
                for (int k = 0; k < elements.length; k++) {
                    scatter(elements[k], volumes[k] * meanAtCorners(elements[k], smoothed[axis]), sums[axis]);
                }
                smoothed[axis] = quotient(sums[axis], nodalVolumes);
            }
        }
        return smoothed;
    }

    double meanAtCorners(int element, double[] nodal) {
        double sum = 0;
        for (int k = mesh.starts()[element]; k < mesh.starts()[element + 1]; k++) {
            sum += nodal[mesh.connectivity()[k]];
        }
        return sum / mesh.cornerCount(element);
    }

    private void scatter(int element, double value, double[] nodal) {
        for (int k = mesh.starts()[element]; k < mesh.starts()[element + 1]; k++) {
            nodal[mesh.connectivity()[k]] += value;
        }
    }

    private double[] quotient(double[] sums, double[] volumes) {
        double[] owned = new double[domain.subdomain().ownedCount()];
        Arrays.setAll(owned, node -> volumes[node] > 0 ? (float) (sums[node] / volumes[node]) : 0);
        return domain.subdomain().halo().extended(owned);
    }

    private void squaredSizes(int element, ElementKind kind, double[] squares) {
        Vector3 fibre = mesh.fibre(element);
        if (kind.dimension() == 2 && kind.axes() > 1) {
            fibre = fibre.normalTo(mesh.normal(element).unit());
        }
        EdgeTensor.of(mesh, element).squaredSizes(kind, fibre.unit(), mesh.sheet(element), squares);
    }
}
