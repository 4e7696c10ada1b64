package auricle.anatomy.fibres;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Assigns tags and fibres region by region. Each region's fibres blend into those assigned before it. */
final class FibreBlending {
    private final AtrialSurface atrium;
    private final double fade;
    private final int[] tags;
    private final double[] fibres;

    /** @param fade the geodesic distance in mm at which a region's weight reaches zero */
    FibreBlending(AtrialSurface atrium, double fade) {
        this.atrium = atrium;
        this.fade = fade;
        tags = new int[atrium.mesh.elementCount()];
        fibres = new double[3 * tags.length];
    }

    /** Adds a region whose fibres follow the isolines of a potential. */
    void addAlongIsolines(int tag, int[] nodes, double[] potential) {
        add(
                tag,
                nodes,
                triangle -> atrium.mesh
                        .normal(triangle)
                        .cross(atrium.unitGradient(potential, triangle))
                        .unit());
    }

    /** Adds a region whose fibres follow the gradient of a potential. */
    void addAlongGradient(int tag, int[] nodes, double[] potential) {
        add(tag, nodes, triangle -> atrium.unitGradient(potential, triangle));
    }

    /** Returns the mesh without the triangles in which every potential is constant, as between three nodes of a rim. */
    Mesh mesh() {
        Mesh mesh = atrium.mesh;
        float[] axes = new float[fibres.length];
        for (int k = 0; k < axes.length; k++) {
            axes[k] = (float) fibres[k];
        }
        Mesh blended = new Mesh(mesh.coordinates(), mesh.starts(), mesh.connectivity(), tags, axes, new float[0]);
        return blended.withElements(IntStream.range(0, tags.length)
                .filter(triangle -> blended.fibre(triangle).length() > 0)
                .toArray());
    }

    private void add(int tag, int[] nodes, IntFunction<Vector3> directions) {
        double[] distances = atrium.geodesicDistances(nodes, fade);
        for (int triangle = 0; triangle < tags.length; triangle++) {
            double gap = atrium.mean(distances, triangle) / fade;
            int inside = 0;
            for (int corner = 0; corner < 3; corner++) {
                inside += distances[atrium.mesh.node(triangle, corner)] == 0 ? 1 : 0;
            }
            if (inside >= 2) {
                tags[triangle] = tag;
                gap = 0;
            }
            Vector3 direction = gap < 1 ? directions.apply(triangle) : Vector3.ZERO;
            if (direction.length() > 0) {
                double weight = 1 - gap * gap * (3 - 2 * gap);
                Vector3 previous = Vector3.at(fibres, triangle);
                // A fibre has no sign, so the two are blended through their lesser angle.
                previous.times(1 - weight)
                        .plus(direction.times(direction.dot(previous) < 0 ? -weight : weight))
                        .unit()
                        .store(fibres, triangle);
            }
        }
    }
}
