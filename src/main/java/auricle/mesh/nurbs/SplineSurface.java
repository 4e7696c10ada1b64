package auricle.mesh.nurbs;

import auricle.mesh.GaussLegendre;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Patches that are glued into one space of functions. Each unknown has a node: the point of the surface at its control
 * point's Greville parameters. Triangles between these nodes show the surface, and carry its tags.
 */
public final class SplineSurface {
    /**
     * The functions of a span at a point.
     *
     * @param gradients the surface gradients
     * @param area the quadrature weight times the surface Jacobian
     */
    public record Point(
            Vector3 at, double[] values, Vector3[] gradients, Vector3 alongU, Vector3 normal, double area) {}

    /** The weights of some unknowns in a value. */
    public record Stencil(int[] unknowns, double[] weights) {}

    private record Span(int patch, int inU, int inV, int triangle) {}

    private final List<Patch> patches;
    private final int[][] unknowns;
    private final BitSet boundary;
    private final List<Span> spans = new ArrayList<>();

    /** Holds for each unknown one patch that has it, and its control point there. */
    private final int[][] representatives;

    private final Mesh triangles;
    private final Mesh supports;

    /** The patches are clamped, as after a {@link PatchRefinement}. */
    public SplineSurface(List<Patch> patches) {
        this.patches = patches;
        Seams seams = new Seams(patches);
        unknowns = seams.unknowns();
        boundary = seams.boundary();
        representatives = new int[2][seams.count()];
        IntStream.Builder corners = IntStream.builder();
        List<Integer> tags = new ArrayList<>();
        for (int p = 0; p < patches.size(); p++) {
            for (int k = 0; k < unknowns[p].length; k++) {
                representatives[0][unknowns[p][k]] = p;
                representatives[1][unknowns[p][k]] = k;
            }
            triangulate(p, corners, tags);
        }
        double[] coordinates = new double[3 * seams.count()];
        IntStream.range(0, seams.count())
                .forEach(unknown -> atNode(unknown).point().store(coordinates, unknown));
        triangles = Mesh.uniform(
                coordinates,
                3,
                corners.build().toArray(),
                tags.stream().mapToInt(tag -> tag).toArray());
        int[] starts = new int[spans.size() + 1];
        IntStream.Builder members = IntStream.builder();
        for (int s = 0; s < spans.size(); s++) {
            Span span = spans.get(s);
            int[] controls = patches.get(span.patch()).controls(span.inU(), span.inV());
            Arrays.stream(controls).forEach(k -> members.add(unknowns[span.patch()][k]));
            starts[s + 1] = starts[s] + controls.length;
        }
        int[] spanTags =
                spans.stream().mapToInt(span -> patches.get(span.patch()).tag()).toArray();
        supports = new Mesh(coordinates, starts, members.build().toArray(), spanTags, new float[0], new float[0]);
    }

    public Mesh triangles() {
        return triangles;
    }

    /** Returns an element for each span, whose corners are the unknowns of its functions. At a pole some repeat. */
    public Mesh supports() {
        return supports;
    }

    /** Returns a triangle under the span's centre. Its corners are among the span's unknowns. */
    public int triangle(int span) {
        return spans.get(span).triangle();
    }

    public boolean isOnBoundary(int unknown) {
        return boundary.get(unknown);
    }

    /** Returns the weights that evaluate a function at an unknown's node. */
    public Stencil stencil(int unknown) {
        Patch.Sample sample = atNode(unknown);
        return new Stencil(
                Arrays.stream(sample.controls())
                        .map(k -> unknowns[representatives[0][unknown]][k])
                        .toArray(),
                sample.values());
    }

    /** Returns the (p + 1)(q + 1) Gauss points of a span. */
    public List<Point> gaussPoints(int index) {
        Patch patch = patches.get(spans.get(index).patch());
        GaussLegendre inU = GaussLegendre.of(patch.u().degree() + 1);
        GaussLegendre inV = GaussLegendre.of(patch.v().degree() + 1);
        List<Point> points = new ArrayList<>();
        for (int j = 0; j < inV.points().length; j++) {
            for (int i = 0; i < inU.points().length; i++) {
                points.add(point(index, inU.points()[i], inV.points()[j], inU.weights()[i] * inV.weights()[j]));
            }
        }
        return points;
    }

    public Point centre(int span) {
        return point(span, 0.5, 0.5, 1);
    }

    /** Evaluates a span at local coordinates from 0 to 1. */
    private Point point(int index, double s, double t, double weight) {
        Span span = spans.get(index);
        Patch patch = patches.get(span.patch());
        double width = patch.u().knot(span.inU() + 1) - patch.u().knot(span.inU());
        double height = patch.v().knot(span.inV() + 1) - patch.v().knot(span.inV());
        Patch.Sample sample = patch.sample(
                span.inU(),
                span.inV(),
                patch.u().knot(span.inU()) + s * width,
                patch.v().knot(span.inV()) + t * height);
        // The gradients of the two parameters are the dual basis of the tangents.
        Vector3 normal = sample.alongU().cross(sample.alongV());
        double inverse = normal.dot(normal) > 0 ? 1 / normal.dot(normal) : 0;
        Vector3 gradientU = sample.alongV().cross(normal).times(inverse);
        Vector3 gradientV = normal.cross(sample.alongU()).times(inverse);
        Vector3[] gradients = new Vector3[sample.values().length];
        Arrays.setAll(
                gradients,
                k -> gradientU.times(sample.derivativesU()[k]).plus(gradientV.times(sample.derivativesV()[k])));
        return new Point(
                sample.point(),
                sample.values(),
                gradients,
                sample.alongU(),
                normal.unit(),
                normal.length() * width * height * weight);
    }

    private Patch.Sample atNode(int unknown) {
        Patch patch = patches.get(representatives[0][unknown]);
        int control = representatives[1][unknown];
        return patch.sample(
                patch.u().greville(control % patch.u().count()),
                patch.v().greville(control / patch.u().count()));
    }

    /** Adds a patch's triangles and spans. */
    private void triangulate(int p, IntStream.Builder corners, List<Integer> tags) {
        Patch patch = patches.get(p);
        KnotVector u = patch.u();
        KnotVector v = patch.v();
        IntBinaryOperator node = (i, j) -> unknowns[p][u.wrap(i) + u.count() * v.wrap(j)];
        int[] ofCell = new int[patch.count()];
        for (int j = 0; j < v.count() - (v.isPeriodic() ? 0 : 1); j++) {
            for (int i = 0; i < u.count() - (u.isPeriodic() ? 0 : 1); i++) {
                int a = node.applyAsInt(i, j);
                int c = node.applyAsInt(i + 1, j + 1);
                for (int[] others : new int[][] {{node.applyAsInt(i + 1, j), c}, {c, node.applyAsInt(i, j + 1)}}) {
                    if (a != others[0] && a != others[1] && others[0] != others[1]) {
                        corners.add(a).add(others[0]).add(others[1]);
                        tags.add(patch.tag());
                    }
                }
                ofCell[i + u.count() * j] = Math.max(0, tags.size() - 1);
            }
        }
        int[] inU = u.spans();
        for (int j : v.spans()) {
            for (int i : inU) {
                spans.add(new Span(p, i, j, ofCell[cell(u, i) + u.count() * cell(v, j)]));
            }
        }
    }

    /** Returns the last control point that stands before a span's centre. */
    private static int cell(KnotVector knots, int span) {
        int function = span - 1;
        while (knots.greville(function) > (knots.knot(span) + knots.knot(span + 1)) / 2) {
            function--;
        }
        return knots.wrap(function);
    }
}
