package auricle.mesh.surface;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.Optional;

/** Orients the triangles of a manifold consistently, with each connected component facing outwards. */
final class OutwardOrientation {
    private OutwardOrientation() {}

    /** Returns which triangles must be flipped, or nothing if the surface is non-orientable. */
    static Optional<boolean[]> flips(Mesh mesh) {
        HalfEdges halfEdges = new HalfEdges(mesh);
        boolean[] flipped = new boolean[mesh.elementCount()];
        boolean[] visited = new boolean[flipped.length];
        int[] queue = new int[flipped.length];
        for (int seed = 0; seed < flipped.length; seed++) {
            if (visited[seed]) {
                continue;
            }
            int count = 0;
            queue[count++] = seed;
            visited[seed] = true;
            for (int head = 0; head < count; head++) {
                for (int halfEdge = 3 * queue[head]; halfEdge < 3 * queue[head] + 3; halfEdge++) {
                    int twin = halfEdges.twin(halfEdge);
                    if (twin < 0) {
                        continue;
                    }
                    boolean wanted = flipped[halfEdge / 3] ^ (halfEdges.from(twin) == halfEdges.from(halfEdge));
                    if (!visited[twin / 3]) {
                        visited[twin / 3] = true;
                        flipped[twin / 3] = wanted;
                        queue[count++] = twin / 3;
                    } else if (flipped[twin / 3] != wanted) {
                        return Optional.empty();
                    }
                }
            }
            int[] component = Arrays.copyOf(queue, count);
            if (signedVolume(mesh, component, flipped) < 0) {
                for (int triangle : component) {
                    flipped[triangle] ^= true;
                }
            }
        }
        return Optional.of(flipped);
    }

    /**
     * Returns six times the signed volume of the cones from the component's centroid, on which openings have little
     * effect.
     */
    private static double signedVolume(Mesh mesh, int[] component, boolean[] flipped) {
        Vector3 moment = Vector3.ZERO;
        double area = 0;
        for (int triangle : component) {
            moment = moment.plus(mesh.centre(triangle).times(mesh.measure(triangle)));
            area += mesh.measure(triangle);
        }
        Vector3 apex = moment.times(1 / area);
        double volume = 0;
        for (int triangle : component) {
            volume += (flipped[triangle] ? -1 : 1)
                    * mesh.centre(triangle).minus(apex).dot(mesh.normal(triangle));
        }
        return volume;
    }
}
