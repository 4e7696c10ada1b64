package auricle.study.scaling;

import auricle.casefile.MeshSpec;
import auricle.casefile.NurbsSpec;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.mesh.generate.Box;
import auricle.mesh.generate.LeftAtrium;
import auricle.mesh.generate.Ventricle;

/** Grows a generated mesh by refining it, so that its stimuli and probes stay where they are. */
public final class WeakScaling {
    private WeakScaling() {}

    /** Returns the setting that gives the mesh about {@code factor} times as many elements. */
    public static String refinement(MeshSpec mesh, double factor) {
        if (mesh.source() instanceof MeshSpec.Source.GeneratedBox generated) {
            Box box = generated.box();
            return "mesh.box.spacing=" + spacing(box.spacing(), factor, box.size().length);
        }
        if (mesh.source() instanceof MeshSpec.Source.GeneratedAtrium(LeftAtrium atrium)) {
            return "mesh.atrium.spacing=" + spacing(atrium.spacing(), factor, 2);
        }
        if (mesh.source() instanceof MeshSpec.Source.GeneratedVentricle(Ventricle ventricle)) {
            return "mesh.ventricle.spacing=" + spacing(ventricle.spacing(), factor, 3);
        }
        if (mesh.source() instanceof NurbsSpec nurbs && nurbs.spacing() > 0) {
            return "mesh.nurbs.spacing=" + spacing(nurbs.spacing(), factor, 2);
        }
        throw new BadInputException(
                mesh.place(),
                "--weak cannot grow a mesh that is read from a file",
                "Use a box or an atrium, or leave out --weak.");
    }

    private static String spacing(double first, double factor, int dimension) {
        return Numbers.brief(first / Math.pow(factor, 1.0 / dimension));
    }
}
