package auricle.study.scaling;

import auricle.casefile.MeshSpec;
import auricle.input.BadInputException;
import auricle.input.Numbers;

/** Grows a generated mesh by refining it, so that its stimuli and probes stay where they are. */
public final class WeakScaling {
    private WeakScaling() {}

    /** Returns the setting that gives the mesh about {@code factor} times as many elements. */
    public static String refinement(MeshSpec mesh, double factor) {
        MeshSpec.Source.Spacing spacing = mesh.source()
                .spacingKey()
                .orElseThrow(() -> new BadInputException(
                        mesh.location(),
                        "--weak cannot grow a mesh that is read from a file",
                        "Use a box or an atrium, or leave out --weak."));
        return spacing.key() + "=" + Numbers.brief(spacing.value() / Math.pow(factor, 1.0 / spacing.dimension()));
    }
}
