package auricle.anatomy;

import auricle.mesh.Incidence;
import auricle.mesh.Vector3;
import java.util.stream.IntStream;

/** Optimisation-based smoothing: it moves the nodes of the worst tetrahedra by a pattern search along the axes. */
final class MeshSmoothing {
    /** The {@link ShapeQuality} below which an element's nodes are moved. */
    private static final double POOR_QUALITY = 0.4;

    /** The trial steps are fractions of the spacing. A node moves by at most their sum, 0.15. */
    private static final double[] STEPS = {0.05, 0.04, 0.03, 0.02, 0.01};

    private static final Vector3[] AXES = {new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)};

    private MeshSmoothing() {}

    static void improve(TetMeshBuilder mesh, double spacing) {
        Incidence around = Incidence.of(mesh.mesh());
        for (double step : STEPS) {
            int[] nodes = IntStream.range(0, mesh.count())
                    .filter(element -> mesh.quality(element) < POOR_QUALITY)
                    .flatMap(element -> IntStream.range(0, 4).map(corner -> mesh.node(element, corner)))
                    .distinct()
                    .toArray();
            for (int node : nodes) {
                nudge(mesh, around, node, step * spacing);
            }
        }
    }

    private static void nudge(TetMeshBuilder mesh, Incidence around, int node, double step) {
        Vector3 start = mesh.point(node);
        Vector3 best = start;
        double quality = mesh.quality(around, node);
        for (int k = 0; k < 2 * AXES.length && quality < POOR_QUALITY; k++) {
            mesh.move(node, start.plus(AXES[k / 2].times(k % 2 == 0 ? step : -step)));
            double tried = mesh.quality(around, node);
            if (tried > quality) {
                quality = tried;
                best = mesh.point(node);
            }
        }
        mesh.move(node, best);
    }
}
