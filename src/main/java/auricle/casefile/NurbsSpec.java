package auricle.casefile;

import auricle.fem.Spline;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.Region;
import auricle.mesh.nurbs.Patch;
import auricle.mesh.nurbs.PatchRefinement;
import auricle.mesh.nurbs.SplineSurface;
import auricle.tissue.model.Discretisation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A NURBS surface, on which a case is solved isogeometrically.
 *
 * @param coarse the patches as they are read or generated
 * @param parametric whether fibres follow the first parameter, if there is no rule for them
 * @param location the location of the table in the case
 */
public record NurbsSpec(
        Supplier<List<Patch>> coarse,
        int degree,
        double spacing,
        Optional<Harmonic> laplace,
        boolean parametric,
        SourceLocation location)
        implements MeshSpec.Source {

    /** Fibres along the gradient, or around it, of the harmonic function that rises from one region to another. */
    public record Harmonic(Region from, Region to, boolean around, SourceLocation location) {}

    public List<Patch> patches() {
        return PatchRefinement.refine(coarse.get(), degree, spacing, location);
    }

    /**
     * Builds the surface. Every rank that calls this gets the same.
     *
     * @param withFibres false if the case gives the mesh a fibre direction of its own
     */
    public Spline spline(boolean withFibres) {
        SplineSurface surface = new SplineSurface(patches());
        Optional<Spline.Fibres> fibres = laplace.filter(_ -> withFibres)
                .map(rule -> harmonic(surface, rule))
                .or(() -> Optional.of(Spline.PARAMETRIC).filter(_ -> withFibres && parametric));
        return new Spline(surface, fibres);
    }

    /** Returns its triangles, with their fibres. */
    @Override
    public MeshData load() {
        return MeshData.of(spline(true).triangles());
    }

    /**
     * Control values are not nodal values, so evaluating the current at them would lose the splines' order of accuracy.
     */
    @Override
    public Discretisation.Currents defaultCurrents() {
        return Discretisation.Currents.GAUSS_POINTS;
    }

    @Override
    public boolean solvesForFibres() {
        return laplace.isPresent();
    }

    @Override
    public Optional<Spacing> spacingKey() {
        return Optional.of(new Spacing("mesh.nurbs.spacing", spacing, 2)).filter(_ -> spacing > 0);
    }

    @Override
    public long estimatedNodes() {
        return patches().stream()
                .mapToLong(patch -> (long) patch.u().count() * patch.v().count())
                .sum();
    }

    private static Spline.Fibres harmonic(SplineSurface surface, Harmonic rule) {
        int[] zeros = dirichletNodes(surface, rule.from());
        int[] ones = dirichletNodes(surface, rule.to());
        if (zeros.length == 0
                || ones.length == 0
                || Arrays.stream(zeros).anyMatch(node -> Arrays.binarySearch(ones, node) >= 0)) {
            throw new BadInputException(
                    rule.location(),
                    "the two regions of the fibres overlap, or one holds no node",
                    "Move or enlarge them.");
        }
        return Spline.harmonic(surface, zeros, ones, rule.around());
    }

    /** Returns a region's nodes on the boundary, or all of them if it does not reach the boundary. */
    private static int[] dirichletNodes(SplineSurface surface, Region region) {
        Mesh mesh = surface.triangles();
        boolean[] inside =
                region.select(mesh, LongStream.range(0, mesh.nodeCount()).toArray());
        int[] nodes =
                IntStream.range(0, inside.length).filter(node -> inside[node]).toArray();
        int[] onBoundary = Arrays.stream(nodes).filter(surface::isOnBoundary).toArray();
        return onBoundary.length > 0 ? onBoundary : nodes;
    }
}
