package auricle.mesh.surface;

import auricle.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Closes holes with fans of triangles around their centres. */
final class HoleFilling {
    private HoleFilling() {}

    /** Appends a triangle for each edge of each boundary loop, with the tag and axes of its parent. */
    static Mesh add(Mesh mesh, List<Opening> holes, int[] parents) {
        double[] coordinates = Arrays.copyOf(mesh.coordinates(), 3 * (mesh.nodeCount() + holes.size()));
        int at = mesh.connectivity().length;
        int[] corners = Arrays.copyOf(mesh.connectivity(), at + 3 * parents.length);
        int centre = mesh.nodeCount();
        for (Opening hole : holes) {
            int[] loop = hole.nodes();
            for (int k = 0; k < loop.length; k++) {
                corners[at++] = loop[(k + 1) % loop.length];
                corners[at++] = loop[k];
                corners[at++] = centre;
            }
            hole.centre().store(coordinates, centre++);
        }
        int[] all = IntStream.concat(IntStream.range(0, mesh.elementCount()), Arrays.stream(parents))
                .toArray();
        return mesh.inherited(coordinates, Mesh.starts(all.length, 3), corners, all);
    }
}
