package auricle.mesh.surface;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.Arrays;

/**
 * A hole in a surface. Lengths are in mm.
 *
 * @param nodes its boundary loop, in order
 * @param centre the centroid of the loop, weighted by length
 * @param area the vector area, which points out of the chamber
 */
public record Opening(int[] nodes, Vector3 centre, Vector3 area, double perimeter) {
    /** Returns the diameter of a disc of the same area. */
    public double diameter() {
        return 2 * Math.sqrt(area.length() / Math.PI);
    }

    static Opening of(Mesh mesh, HalfEdges halfEdges, int[] loop) {
        Vector3 origin = mesh.point(halfEdges.from(loop[0]));
        Vector3 moment = Vector3.ZERO;
        Vector3 area = Vector3.ZERO;
        double perimeter = 0;
        for (int halfEdge : loop) {
            Vector3 a = mesh.point(halfEdges.from(halfEdge)).minus(origin);
            Vector3 b = mesh.point(halfEdges.to(halfEdge)).minus(origin);
            double length = b.minus(a).length();
            perimeter += length;
            moment = moment.plus(a.plus(b).times(length / 2));
            area = area.plus(b.cross(a).times(0.5));
        }
        return new Opening(
                Arrays.stream(loop).map(halfEdges::from).toArray(),
                origin.plus(moment.times(1 / perimeter)),
                area,
                perimeter);
    }
}
