package auricle.fem;

import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.Vector3;
import auricle.mesh.nurbs.SplineSurface;
import auricle.mesh.nurbs.SplineSurface.Point;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The NURBS functions of a surface, integrated on the exact surface with (p + 1)(q + 1) Gauss points per span. A span
 * has the weight and the conductivity of the triangle under its centre.
 */
public final class SplineSpace extends Space {
    private final Spline spline;
    private final Mesh spans;
    private final int[] triangles;

    /** Each span's quadrature is computed when it is first needed. */
    private final Quadrature.@Nullable Cell[] cells;

    /** The subdomain must be built from a {@link Spline#part}. */
    public SplineSpace(Subdomain subdomain, Spline spline) {
        super(subdomain);
        this.spline = spline;
        spans = spline.supports(subdomain.part(), subdomain.comm().rank());
        int[] local = Spline.localIndices(
                subdomain.part().elementIds(), spline.surface().triangles().elementCount());
        triangles = Arrays.stream(spans.tags())
                .map(span -> local[spline.surface().triangle(span)])
                .toArray();
        cells = new Quadrature.Cell[triangles.length];
    }

    @Override
    NodeGraph overlaps() {
        return NodeGraph.of(spans);
    }

    @Override
    public Csr stiffness(IntToDoubleFunction weight, IntFunction<Tensor> tensors, Slivers slivers) {
        double[] values = zeros();
        for (int span = 0; span < triangles.length; span++) {
            double scale = weight.applyAsDouble(triangles[span]);
            if (scale == 0) {
                continue;
            }
            int count = spans.cornerCount(span);
            int id = spans.tags()[span];
            Tensor given = tensors.apply(triangles[span]);
            double[] block = new double[count * count];
            for (Point point : spline.surface().gaussPoints(id)) {
                Tensor tensor = spline.fibres()
                        .map(fibres -> new Tensor(given.conductivity(), fibres.at(id, point), given.sheet()))
                        .orElse(given);
                for (int a = 0; a < count; a++) {
                    Vector3 flux = tensor.times(point.gradients()[a]).times(scale * point.area());
                    for (int b = 0; b < a; b++) {
                        block[a * count + b] += flux.dot(point.gradients()[b]);
                    }
                }
            }
            for (int a = 0; a < count; a++) {
                for (int b = 0; b < a; b++) {
                    if (spans.node(span, a) != spans.node(span, b)) {
                        couple(spans.node(span, a), spans.node(span, b), block[a * count + b], values);
                        couple(spans.node(span, b), spans.node(span, a), block[a * count + b], values);
                    }
                }
            }
        }
        return withBalancedDiagonal(values);
    }

    @Override
    public Quadrature quadrature() {
        return new Quadrature(triangles.length, this::cell);
    }

    @Override
    public Optional<Csr> sampling() {
        long[] ids = subdomain.part().nodeIds();
        int[] local = Spline.localIndices(ids, spline.surface().triangles().nodeCount());
        CsrBuilder sampling = new CsrBuilder(ids.length, 9 * rows);
        for (int node = 0; node < rows; node++) {
            SplineSurface.Stencil stencil = spline.surface().stencil((int) ids[node]);
            for (int k = 0; k < stencil.weights().length; k++) {
                if (stencil.weights()[k] > 1e-14) {
                    sampling.add(local[stencil.unknowns()[k]], stencil.weights()[k]);
                }
            }
            sampling.endRow();
        }
        return Optional.of(sampling.build());
    }

    @Override
    void addMass(IntToDoubleFunction weight, boolean lumped, Entries entries) {
        for (int span = 0; span < triangles.length; span++) {
            double scale = weight.applyAsDouble(triangles[span]);
            Quadrature.Cell cell = cell(span);
            int[] nodes = cell.nodes();
            for (int a = 0; a < nodes.length && scale != 0; a++) {
                for (int b = 0; b < nodes.length && nodes[a] < rows; b++) {
                    double sum = 0;
                    for (int q = 0; q < cell.weights().length; q++) {
                        sum += cell.weights()[q]
                                * cell.shapes()[q * nodes.length + a]
                                * cell.shapes()[q * nodes.length + b];
                    }
                    entries.add(nodes[a], nodes[lumped ? a : b], scale * sum);
                }
            }
        }
    }

    /** No span can be skipped, since its support extends beyond its triangle. */
    @Override
    IntToDoubleFunction near(IntToDoubleFunction weight, double[] nodal) {
        return weight;
    }

    private Quadrature.Cell cell(int span) {
        Quadrature.Cell cell = cells[span];
        if (cell == null) {
            List<Point> points = spline.surface().gaussPoints(spans.tags()[span]);
            cell = new Quadrature.Cell(
                    triangles[span],
                    Arrays.copyOfRange(spans.connectivity(), spans.starts()[span], spans.starts()[span + 1]),
                    points.stream()
                            .flatMapToDouble(point -> Arrays.stream(point.values()))
                            .toArray(),
                    points.stream().mapToDouble(Point::area).toArray());
            cells[span] = cell;
        }
        return cell;
    }
}
