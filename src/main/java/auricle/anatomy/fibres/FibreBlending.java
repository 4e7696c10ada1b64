package auricle.anatomy.fibres;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Tags and fibres laid region over region. A region's fibres fade into what lies around it. */
final class FibreBlending {
    private final AtrialSurface shell;
    private final double fade;
    private final int[] tags;
    private final double[] fibres;

    /** @param fade the distance in mm at which a region has lost its hold */
    FibreBlending(AtrialSurface shell, double fade) {
        this.shell = shell;
        this.fade = fade;
        tags = new int[shell.mesh.elementCount()];
        fibres = new double[3 * tags.length];
    }

    /** Fibres that follow the level lines of a potential. */
    void around(int tag, int[] nodes, double[] potential) {
        lay(
                tag,
                nodes,
                triangle -> shell.mesh
                        .normal(triangle)
                        .cross(shell.ascent(potential, triangle))
                        .unit());
    }

    /** Fibres that follow its gradient. */
    void along(int tag, int[] nodes, double[] potential) {
        lay(tag, nodes, triangle -> shell.ascent(potential, triangle));
    }

    /** Without the triangles in which every potential is flat, as between three nodes of a rim. */
    Mesh mesh() {
        Mesh mesh = shell.mesh;
        float[] axes = new float[fibres.length];
        for (int k = 0; k < axes.length; k++) {
            axes[k] = (float) fibres[k];
        }
        Mesh laid = new Mesh(mesh.coordinates(), mesh.starts(), mesh.connectivity(), tags, axes, new float[0]);
        return laid.withElements(IntStream.range(0, tags.length)
                .filter(triangle -> laid.fibre(triangle).length() > 0)
                .toArray());
    }

    private void lay(int tag, int[] nodes, IntFunction<Vector3> directions) {
        double[] distances = shell.distances(nodes, fade);
        for (int triangle = 0; triangle < tags.length; triangle++) {
            double gap = shell.mean(distances, triangle) / fade;
            int inside = 0;
            for (int corner = 0; corner < 3; corner++) {
                inside += distances[shell.mesh.node(triangle, corner)] == 0 ? 1 : 0;
            }
            if (inside >= 2) {
                tags[triangle] = tag;
                gap = 0;
            }
            Vector3 own = gap < 1 ? directions.apply(triangle) : Vector3.ZERO;
            if (own.length() > 0) {
                double hold = 1 - gap * gap * (3 - 2 * gap);
                Vector3 below = Vector3.at(fibres, triangle);
                // A fibre has no sense, so the two are blended through their lesser angle.
                below.times(1 - hold)
                        .plus(own.times(own.dot(below) < 0 ? -hold : hold))
                        .unit()
                        .store(fibres, triangle);
            }
        }
    }
}
