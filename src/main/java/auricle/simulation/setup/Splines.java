package auricle.simulation.setup;

import auricle.casefile.MeshSpec;
import auricle.casefile.NurbsSpec;
import auricle.fem.Spline;
import auricle.input.BadInputException;
import auricle.mesh.Mesh;
import auricle.mesh.Region;
import auricle.mesh.nurbs.SplineSurface;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Builds the NURBS surface of a case, with its fibres. */
public final class Splines {
    private Splines() {}

    /** Every rank that calls this gets the same. */
    public static Spline of(MeshSpec mesh, NurbsSpec spec) {
        SplineSurface surface = new SplineSurface(spec.patches());
        if (mesh.fibres().isPresent()) {
            return new Spline(surface, Optional.empty());
        }
        return new Spline(
                surface,
                spec.laplace()
                        .map(rule -> harmonic(surface, rule))
                        .or(() -> Optional.of(Spline.PARAMETRIC).filter(_ -> spec.parametric())));
    }

    private static Spline.Fibres harmonic(SplineSurface surface, NurbsSpec.Harmonic rule) {
        int[] zeros = fixed(surface, rule.from());
        int[] ones = fixed(surface, rule.to());
        if (zeros.length == 0
                || ones.length == 0
                || Arrays.stream(zeros).anyMatch(node -> Arrays.binarySearch(ones, node) >= 0)) {
            throw new BadInputException(
                    rule.place(),
                    "the two regions of the fibres overlap, or one holds no node",
                    "Move or enlarge them.");
        }
        return Spline.harmonic(surface, zeros, ones, rule.around());
    }

    /** A region's nodes on the rims, or all of them if it reaches none. */
    private static int[] fixed(SplineSurface surface, Region region) {
        Mesh mesh = surface.triangles();
        boolean[] inside =
                region.select(mesh, LongStream.range(0, mesh.nodeCount()).toArray());
        int[] nodes =
                IntStream.range(0, inside.length).filter(node -> inside[node]).toArray();
        int[] onRim = Arrays.stream(nodes).filter(surface::isOnBoundary).toArray();
        return onRim.length > 0 ? onRim : nodes;
    }
}
