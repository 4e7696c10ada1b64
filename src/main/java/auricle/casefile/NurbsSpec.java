package auricle.casefile;

import auricle.input.SourceLocation;
import auricle.mesh.MeshData;
import auricle.mesh.Region;
import auricle.mesh.nurbs.Patch;
import auricle.mesh.nurbs.PatchRefinement;
import auricle.mesh.nurbs.SplineSurface;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A NURBS surface, on which a case is solved isogeometrically.
 *
 * @param coarse the patches as they are read or generated
 * @param parametric whether fibres follow the first parameter, if there is no rule for them
 * @param place where the table stands
 */
public record NurbsSpec(
        Supplier<List<Patch>> coarse,
        int degree,
        double spacing,
        Optional<Harmonic> laplace,
        boolean parametric,
        SourceLocation place)
        implements MeshSpec.Source {

    /** Fibres along the gradient, or around it, of the harmonic function that rises from one region to another. */
    public record Harmonic(Region from, Region to, boolean around, SourceLocation place) {}

    public List<Patch> patches() {
        return PatchRefinement.refine(coarse.get(), degree, spacing, place);
    }

    /** Its triangles, without fibres. */
    @Override
    public MeshData load() {
        return MeshData.of(new SplineSurface(patches()).triangles());
    }

    @Override
    public long estimatedNodes() {
        return patches().stream()
                .mapToLong(patch -> (long) patch.u().count() * patch.v().count())
                .sum();
    }
}
