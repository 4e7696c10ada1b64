package auricle.mesh.surface;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.Optional;

/** Turns the triangles of a manifold so that neighbours agree, and each piece faces away from what it encloses. */
final class OutwardOrientation {
    private OutwardOrientation() {}

    /** Which triangles must be turned over; empty if the surface is one-sided. */
    static Optional<boolean[]> turns(Mesh mesh) {
        HalfEdges sides = new HalfEdges(mesh);
        boolean[] turned = new boolean[mesh.elementCount()];
        boolean[] reached = new boolean[turned.length];
        int[] queue = new int[turned.length];
        for (int seed = 0; seed < turned.length; seed++) {
            if (reached[seed]) {
                continue;
            }
            int count = 0;
            queue[count++] = seed;
            reached[seed] = true;
            for (int head = 0; head < count; head++) {
                for (int side = 3 * queue[head]; side < 3 * queue[head] + 3; side++) {
                    int twin = sides.twin(side);
                    if (twin < 0) {
                        continue;
                    }
                    boolean wanted = turned[side / 3] ^ (sides.from(twin) == sides.from(side));
                    if (!reached[twin / 3]) {
                        reached[twin / 3] = true;
                        turned[twin / 3] = wanted;
                        queue[count++] = twin / 3;
                    } else if (turned[twin / 3] != wanted) {
                        return Optional.empty();
                    }
                }
            }
            int[] piece = Arrays.copyOf(queue, count);
            if (volume(mesh, piece, turned) < 0) {
                for (int triangle : piece) {
                    turned[triangle] ^= true;
                }
            }
        }
        return Optional.of(turned);
    }

    /** Six times that of the cones from the centre of the piece's area, which leaves the openings little effect. */
    private static double volume(Mesh mesh, int[] piece, boolean[] turned) {
        Vector3 moment = Vector3.ZERO;
        double area = 0;
        for (int triangle : piece) {
            moment = moment.plus(mesh.centre(triangle).times(mesh.measure(triangle)));
            area += mesh.measure(triangle);
        }
        Vector3 apex = moment.times(1 / area);
        double volume = 0;
        for (int triangle : piece) {
            volume += (turned[triangle] ? -1 : 1)
                    * mesh.centre(triangle).minus(apex).dot(mesh.normal(triangle));
        }
        return volume;
    }
}
