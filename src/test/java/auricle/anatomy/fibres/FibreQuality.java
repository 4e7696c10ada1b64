package auricle.anatomy.fibres;

import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Figures by which to judge a field of fibres. Angles are in degrees, from 0 to 90, since a fibre has no sign. */
final class FibreQuality {
    private FibreQuality() {}

    /** The sorted angles between the fibres of triangles that share an edge, with the fold between them flattened. */
    static double[] kinks(Mesh surface) {
        Incidence around = Incidence.of(surface);
        DoubleStream.Builder angles = DoubleStream.builder();
        for (int triangle = 0; triangle < surface.elementCount(); triangle++) {
            for (int side = 0; side < 3; side++) {
                int a = surface.node(triangle, side);
                int b = surface.node(triangle, (side + 1) % 3);
                for (int k = around.start(a); k < around.end(a) && a < b; k++) {
                    int other = around.element(k);
                    if (other != triangle && IntStream.range(0, 3).anyMatch(c -> surface.node(other, c) == b)) {
                        Vector3 edge = surface.point(b).minus(surface.point(a)).unit();
                        angles.add(angle(unfolded(surface, triangle, edge), unfolded(surface, other, edge)));
                    }
                }
            }
        }
        return angles.build().sorted().toArray();
    }

    static double angle(Vector3 a, Vector3 b) {
        return Math.toDegrees(Math.atan2(a.cross(b).length(), Math.abs(a.dot(b))));
    }

    private static Vector3 unfolded(Mesh surface, int triangle, Vector3 edge) {
        Vector3 fibre = surface.fibre(triangle);
        return new Vector3(
                fibre.dot(edge), fibre.dot(surface.normal(triangle).unit().cross(edge)), 0);
    }
}
