package auricle.fem;

import auricle.linalg.Csr;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.Vector3;
import auricle.mesh.generate.Box;
import auricle.mesh.generate.Strip;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Continuous, piecewise linear functions on lines, triangles and tetrahedra. */
public final class P1Space extends Space {
    /** Gradients whose cosine is below this are orthogonal up to rounding, and get no matrix entry. */
    private static final double RIGHT_ANGLE = 1e-12;

    /**
     * These are the shape functions' values at the quadrature points, by corner count. The rule has one point near each
     * corner, and is exact to degree 2.
     */
    private static final double[][] SHAPES = IntStream.rangeClosed(0, 4)
            .mapToObj(n -> {
                double far = (1 - 1 / Math.sqrt(n + 1)) / n;
                return IntStream.range(0, n * n)
                        .mapToDouble(k -> k % (n + 1) == 0 ? 1 - (n - 1) * far : far)
                        .toArray();
            })
            .toArray(double[][]::new);

    record LinearBasis() implements Basis {
        @Override
        public Mesh supports(Part part, int rank) {
            return part.mesh();
        }

        @Override
        public Space on(Subdomain subdomain) {
            return new P1Space(subdomain);
        }

        @Override
        public boolean isNodal() {
            return true;
        }

        @Override
        public double equivalentSpacing(double spacing) {
            return spacing;
        }

        @Override
        public double extraBytesPerNode() {
            return 0;
        }

        @Override
        public Strip strip(int elements, double spacing) {
            return new Strip(new Box(new double[] {elements * spacing}, spacing, 0).mesh(), this);
        }
    }

    public P1Space(Subdomain subdomain) {
        super(subdomain);
    }

    @Override
    NodeGraph overlaps() {
        return NodeGraph.of(mesh);
    }

    @Override
    public Csr stiffness(IntToDoubleFunction weight, IntFunction<Tensor> tensors, Slivers slivers) {
        double[] values = zeros();
        Vector3[] fluxes = new Vector3[4];
        double[] squares = new double[4];
        for (int element = 0; element < mesh.elementCount(); element++) {
            double scale = weight.applyAsDouble(element);
            if (scale == 0) {
                continue;
            }
            Simplex simplex = Simplex.of(mesh, element);
            Tensor tensor = tensors.apply(element);
            if (slivers.isDangling(element)) {
                coupleUniformly(
                        element, scale * tensor.conductivity().along() * Slivers.danglingConductance(simplex), values);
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
        return withBalancedDiagonal(values);
    }

    @Override
    public Quadrature quadrature() {
        return new Quadrature(mesh.elementCount(), element -> {
            int[] nodes = Arrays.copyOfRange(mesh.connectivity(), mesh.starts()[element], mesh.starts()[element + 1]);
            double[] weights = new double[nodes.length];
            Arrays.fill(weights, mesh.measure(element) / nodes.length);
            return new Quadrature.Cell(element, nodes, SHAPES[nodes.length], weights);
        });
    }

    @Override
    public Optional<Csr> sampling() {
        return Optional.empty();
    }

    @Override
    IntToDoubleFunction near(IntToDoubleFunction weight, double[] nodal) {
        return element -> vanishes(nodal, element) ? 0 : weight.applyAsDouble(element);
    }

    @Override
    void addMass(IntToDoubleFunction weight, boolean lumped, Entries entries) {
        for (int element = 0; element < mesh.elementCount(); element++) {
            double scale = weight.applyAsDouble(element);
            if (scale == 0) {
                continue;
            }
            // With k corners, the integral of phi_a phi_b is the measure times (1 + [a = b]) / (k (k + 1)).
            int corners = mesh.cornerCount(element);
            double offDiagonal = scale * mesh.measure(element) / (corners * (corners + 1));
            for (int a = 0; a < corners; a++) {
                int row = mesh.node(element, a);
                for (int b = 0; b < corners && row < rows; b++) {
                    entries.add(row, lumped ? row : mesh.node(element, b), a == b ? 2 * offDiagonal : offDiagonal);
                }
            }
        }
    }

    private void coupleUniformly(int element, double conductance, double[] values) {
        for (int a = 0; a < mesh.cornerCount(element); a++) {
            for (int b = 0; b < a; b++) {
                couple(mesh.node(element, a), mesh.node(element, b), -conductance, values);
                couple(mesh.node(element, b), mesh.node(element, a), -conductance, values);
            }
        }
    }
}
