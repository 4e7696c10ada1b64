package auricle.anatomy;

import auricle.mesh.Mesh;
import auricle.mesh.WallTags;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Finds and tags the faces that bound a wall. */
final class WallFaces {
    /** The corners of each face of a positively oriented tetrahedron, anticlockwise from outside. */
    private static final int[][] FACES = {{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}};

    /** A face's nodes in ascending order. */
    private record Face(int low, int middle, int high) {
        static Face of(int[] nodes) {
            int[] sorted = nodes.clone();
            Arrays.sort(sorted);
            return new Face(sorted[0], sorted[1], sorted[2]);
        }
    }

    private final Mesh volume;
    private final int[] wall;
    private final int[] pool;
    private final IntPredicate mayBeOnBoundary;

    /** Only faces all of whose nodes pass the test are looked at. */
    WallFaces(Mesh volume, int[] wall, int[] pool, IntPredicate mayBeOnBoundary) {
        this.volume = volume;
        this.wall = wall;
        this.pool = pool;
        this.mayBeOnBoundary = mayBeOnBoundary;
    }

    /**
     * Returns the wall with tag 1, the blood pool if it is wanted, and the boundary faces, oriented out of the wall.
     */
    Mesh tagged(WallDistance distances, boolean withPool) {
        Map<Face, int[]> boundary = new LinkedHashMap<>();
        forEachFace(wall, nodes -> boundary.merge(Face.of(nodes), nodes, (_, _) -> null));
        Set<Face> poolFaces = new HashSet<>();
        forEachFace(pool, nodes -> poolFaces.add(Face.of(nodes)));

        int solids = wall.length + (withPool ? pool.length : 0);
        int[] tags = new int[solids + boundary.size()];
        int[] starts = new int[tags.length + 1];
        Arrays.setAll(starts, element -> 3 * element + Math.min(element, solids));
        int[] corners = new int[starts[tags.length]];
        for (int element = 0; element < solids; element++) {
            int source = element < wall.length ? wall[element] : pool[element - wall.length];
            System.arraycopy(volume.connectivity(), 4 * source, corners, 4 * element, 4);
            tags[element] = element < wall.length ? 1 : WallTags.POOL;
        }
        Mesh mesh = new Mesh(volume.coordinates(), starts, corners, tags, new float[0], new float[0]);
        int element = solids;
        for (int[] nodes : boundary.values()) {
            System.arraycopy(nodes, 0, corners, starts[element], 3);
            tags[element] = poolFaces.contains(Face.of(nodes))
                    ? WallTags.ENDOCARDIUM
                    : distances.outerTag(mesh.centre(element));
            element++;
        }
        return mesh;
    }

    private void forEachFace(int[] elements, Consumer<int[]> action) {
        for (int element : elements) {
            for (int[] face : FACES) {
                int a = volume.node(element, face[0]);
                int b = volume.node(element, face[1]);
                int c = volume.node(element, face[2]);
                if (mayBeOnBoundary.test(a) && mayBeOnBoundary.test(b) && mayBeOnBoundary.test(c)) {
                    action.accept(new int[] {a, b, c});
                }
            }
        }
    }
}
