package auricle.fem;

import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.generate.Strip;
import auricle.mesh.nurbs.Patch;
import auricle.mesh.nurbs.Quadrics;
import auricle.mesh.nurbs.SplineSurface;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A NURBS surface with its fibres. Every rank holds the whole surface.
 *
 * @param fibres empty if the triangles' own fibres are to be used
 */
public record Spline(SplineSurface surface, Optional<Fibres> fibres) implements Basis {
    /** A field of unit fibre vectors, evaluated at a point of a span. */
    public interface Fibres {
        Vector3 at(int span, SplineSurface.Point point);
    }

    /** These fibres follow the first parameter of each patch. */
    public static final Fibres PARAMETRIC = (_, point) -> point.alongU().unit();

    /**
     * Derives fibres from the solution of the Laplace-Beltrami equation with Dirichlet values of 0 and 1.
     *
     * @param around whether the fibres follow the solution's level lines, rather than its gradient
     */
    public static Fibres harmonic(SplineSurface surface, int[] zeros, int[] ones, boolean around) {
        double[] potential = Laplace.on(surface).between(zeros, ones);
        return (span, point) -> {
            Vector3 gradient = Vector3.ZERO;
            for (int k = 0; k < point.gradients().length; k++) {
                gradient = gradient.plus(
                        point.gradients()[k].times(potential[surface.supports().node(span, k)]));
            }
            return (around ? point.normal().cross(gradient) : gradient).unit();
        };
    }

    /** Returns the surface's triangles, each with the fibre at the centre of the nearest adjacent span. */
    public Mesh triangles() {
        Mesh mesh = surface.triangles();
        if (fibres.isEmpty()) {
            return mesh;
        }
        Incidence spans = Incidence.of(surface.supports());
        Vector3[] centres = new Vector3[surface.supports().elementCount()];
        Vector3[] directions = new Vector3[centres.length];
        for (int span = 0; span < centres.length; span++) {
            SplineSurface.Point centre = surface.centre(span);
            centres[span] = centre.at();
            directions[span] = fibres.get().at(span, centre);
        }
        float[] axes = new float[3 * mesh.elementCount()];
        for (int triangle = 0; triangle < mesh.elementCount(); triangle++) {
            Vector3 centre = mesh.centre(triangle);
            int nearest = IntStream.range(spans.start(mesh.node(triangle, 0)), spans.end(mesh.node(triangle, 0)))
                    .mapToObj(spans::element)
                    .min(Comparator.comparingDouble(
                            span -> centres[span].minus(centre).length()))
                    .orElseThrow();
            directions[nearest].normalTo(mesh.normal(triangle).unit()).unit().store(axes, triangle);
        }
        return mesh.withAxes(axes, new float[0]);
    }

    /** Returns a rank's part: every unknown that overlaps one of its own, and all the triangles between these. */
    public Part part(int[] owners, int rank) {
        Mesh supports = surface.supports();
        boolean[] inPart = new boolean[owners.length];
        IntStream.range(0, supports.elementCount())
                .filter(span -> corners(supports, span).anyMatch(node -> owners[node] == rank))
                .flatMap(span -> corners(supports, span))
                .forEach(node -> inPart[node] = true);
        int[] nodes =
                IntStream.range(0, inPart.length).filter(node -> inPart[node]).toArray();
        int[] local = new int[inPart.length];
        IntStream.range(0, nodes.length).forEach(k -> local[nodes[k]] = k);
        Mesh mesh = triangles();
        int[] elements = IntStream.range(0, mesh.elementCount())
                .filter(triangle -> corners(mesh, triangle).allMatch(node -> inPart[node]))
                .toArray();
        return new Part(
                mesh.extract(nodes, local, elements),
                Arrays.stream(nodes).asLongStream().toArray(),
                Arrays.stream(nodes).map(node -> owners[node]).toArray(),
                Arrays.stream(elements).asLongStream().toArray());
    }

    /**
     * Returns the spans that support a rank's own functions, over the nodes of its part. Their tags are their global
     * indices.
     */
    @Override
    public Mesh supports(Part part, int rank) {
        int[] local = localIndices(part.nodeIds(), surface.triangles().nodeCount());
        Mesh all = surface.supports();
        int[] spans = IntStream.range(0, all.elementCount())
                .filter(span ->
                        corners(all, span).anyMatch(node -> local[node] >= 0 && part.owners()[local[node]] == rank))
                .toArray();
        return all.extract(
                        Arrays.stream(part.nodeIds()).mapToInt(Math::toIntExact).toArray(), local, spans)
                .withTags(spans);
    }

    @Override
    public Space on(Subdomain subdomain) {
        return new SplineSpace(subdomain, this);
    }

    @Override
    public boolean isNodal() {
        return false;
    }

    /** A quadratic spline resolves about as much as linear elements of half its spacing. */
    @Override
    public double equivalentSpacing(double spacing) {
        return spacing / 2;
    }

    /** A span holds (p + 1)^2 functions at as many Gauss points. The factor is fitted to measured peaks. */
    @Override
    public double extraBytesPerNode() {
        return 30 * Math.pow(degree() + 1, 4);
    }

    @Override
    public Strip strip(int elements, double spacing) {
        Patch patch =
                Quadrics.plane(elements * spacing, spacing).elevated(degree()).divided(elements, 1);
        Spline strip = new Spline(new SplineSurface(List.of(patch)), Optional.empty());
        return new Strip(strip.triangles(), strip);
    }

    /** Returns the highest degree p, from the (p + 1)^2 functions of the span that has the most. */
    private int degree() {
        Mesh spans = surface.supports();
        int functions = IntStream.range(0, spans.elementCount())
                .map(spans::cornerCount)
                .max()
                .orElse(1);
        return (int) Math.sqrt(functions) - 1;
    }

    /** Returns the position in a list of each global index below a count, or -1 if it is absent. */
    static int[] localIndices(long[] ids, int count) {
        int[] localIndices = new int[count];
        Arrays.fill(localIndices, -1);
        IntStream.range(0, ids.length).forEach(k -> localIndices[(int) ids[k]] = k);
        return localIndices;
    }

    private static IntStream corners(Mesh mesh, int element) {
        return Arrays.stream(mesh.connectivity(), mesh.starts()[element], mesh.starts()[element + 1]);
    }
}
