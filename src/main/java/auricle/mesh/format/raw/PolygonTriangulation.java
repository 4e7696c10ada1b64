package auricle.mesh.format.raw;

import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Divides a ring of nodes into triangles that turn the same way. A node may be repeated, as in a collapsed quad. */
final class PolygonTriangulation {
    /** A triangle with less of its polygon's area has its corners in a line. */
    private static final double LEAST_SHARE = 1e-9;

    private PolygonTriangulation() {}

    /** Where the lowest node stands. */
    static int lowest(int[] nodes) {
        int lowest = 0;
        for (int k = 1; k < nodes.length; k++) {
            lowest = nodes[k] < nodes[lowest] ? k : lowest;
        }
        return lowest;
    }

    /** The fan from the lowest node. */
    static int[][] fan(int[] ring) {
        int hub = lowest(ring);
        int[][] triangles = new int[ring.length - 2][];
        int count = 0;
        for (int k = 1; k < ring.length - 1; k++) {
            int b = ring[(hub + k) % ring.length];
            int c = ring[(hub + k + 1) % ring.length];
            if (b != c && b != ring[hub] && c != ring[hub]) {
                triangles[count++] = new int[] {ring[hub], b, c};
            }
        }
        return Arrays.copyOf(triangles, count);
    }

    /** Whether no triangle is flat or turned over, as happens to the fan of a concave polygon. */
    static boolean covers(RawCells cells, int[] ring, int[][] triangles) {
        Vector3 up = up(cells, ring);
        for (int[] t : triangles) {
            if (normal(cells, t[0], t[1], t[2]).dot(up) <= LEAST_SHARE) {
                return false;
            }
        }
        return true;
    }

    /** Cuts off one empty corner after another. A polygon that crosses itself may run out of them. */
    static Optional<int[][]> ears(RawCells cells, int[] ring) {
        Vector3 up = up(cells, ring);
        List<Integer> left =
                new ArrayList<>(Arrays.stream(ring).distinct().boxed().toList());
        List<int[]> triangles = new ArrayList<>();
        for (int k = 0, misses = 0; left.size() > 2; k = (k + 1) % left.size()) {
            int[] ear = {left.get(k), left.get((k + 1) % left.size()), left.get((k + 2) % left.size())};
            if (normal(cells, ear[0], ear[1], ear[2]).dot(up) > LEAST_SHARE
                    && left.stream().noneMatch(node -> holds(cells, ear, node, up))) {
                triangles.add(ear);
                left.remove(Integer.valueOf(ear[1]));
                misses = 0;
            } else if (++misses > left.size()) {
                return Optional.empty();
            }
        }
        return Optional.of(triangles.toArray(int[][]::new));
    }

    /** With twice the area as its length. */
    static Vector3 normal(RawCells cells, int a, int b, int c) {
        Vector3 origin = cells.point(a);
        return cells.point(b).minus(origin).cross(cells.point(c).minus(origin));
    }

    private static boolean holds(RawCells cells, int[] triangle, int node, Vector3 up) {
        for (int k = 0; k < 3; k++) {
            if (node == triangle[k]
                    || normal(cells, triangle[k], triangle[(k + 1) % 3], node).dot(up) < -LEAST_SHARE) {
                return false;
            }
        }
        return true;
    }

    /** The normal, scaled so that its product with a triangle's is that triangle's share of the area. */
    private static Vector3 up(RawCells cells, int[] ring) {
        Vector3 sum = Vector3.ZERO;
        for (int k = 2; k < ring.length; k++) {
            sum = sum.plus(normal(cells, ring[0], ring[k - 1], ring[k]));
        }
        return sum.times(sum.dot(sum) == 0 ? 0 : 1 / sum.dot(sum));
    }
}
