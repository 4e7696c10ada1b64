package auricle.mesh.format.raw;

import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Triangulates a polygon and keeps its orientation. A node may be repeated, as in a collapsed quad. */
final class PolygonTriangulation {
    /** A triangle with a smaller fraction of its polygon's area is degenerate. */
    private static final double MIN_AREA_FRACTION = 1e-9;

    private PolygonTriangulation() {}

    /** Returns the position of the lowest-numbered node. */
    static int indexOfLowest(int[] nodes) {
        int lowest = 0;
        for (int k = 1; k < nodes.length; k++) {
            lowest = nodes[k] < nodes[lowest] ? k : lowest;
        }
        return lowest;
    }

    /** Returns the triangle fan around the lowest-numbered node. */
    static int[][] fan(int[] loop) {
        int hub = indexOfLowest(loop);
        int[][] triangles = new int[loop.length - 2][];
        int count = 0;
        for (int k = 1; k < loop.length - 1; k++) {
            int b = loop[(hub + k) % loop.length];
            int c = loop[(hub + k + 1) % loop.length];
            if (b != c && b != loop[hub] && c != loop[hub]) {
                triangles[count++] = new int[] {loop[hub], b, c};
            }
        }
        return Arrays.copyOf(triangles, count);
    }

    /** Returns whether no triangle is degenerate or inverted, as can happen in the fan of a concave polygon. */
    static boolean covers(RawCells cells, int[] loop, int[][] triangles) {
        Vector3 scaledNormal = scaledNormal(cells, loop);
        for (int[] t : triangles) {
            if (normal(cells, t[0], t[1], t[2]).dot(scaledNormal) <= MIN_AREA_FRACTION) {
                return false;
            }
        }
        return true;
    }

    /** Triangulates by ear clipping. The result is empty if a self-intersecting polygon runs out of ears. */
    static Optional<int[][]> clipEars(RawCells cells, int[] loop) {
        Vector3 scaledNormal = scaledNormal(cells, loop);
        List<Integer> left =
                new ArrayList<>(Arrays.stream(loop).distinct().boxed().toList());
        List<int[]> triangles = new ArrayList<>();
        for (int k = 0, misses = 0; left.size() > 2; k = (k + 1) % left.size()) {
            int[] ear = {left.get(k), left.get((k + 1) % left.size()), left.get((k + 2) % left.size())};
            if (normal(cells, ear[0], ear[1], ear[2]).dot(scaledNormal) > MIN_AREA_FRACTION
                    && left.stream().noneMatch(node -> contains(cells, ear, node, scaledNormal))) {
                triangles.add(ear);
                left.remove(Integer.valueOf(ear[1]));
                misses = 0;
            } else if (++misses > left.size()) {
                return Optional.empty();
            }
        }
        return Optional.of(triangles.toArray(int[][]::new));
    }

    /** Returns a triangle's normal, whose length is twice its area. */
    static Vector3 normal(RawCells cells, int a, int b, int c) {
        Vector3 origin = cells.point(a);
        return cells.point(b).minus(origin).cross(cells.point(c).minus(origin));
    }

    private static boolean contains(RawCells cells, int[] triangle, int node, Vector3 scaledNormal) {
        for (int k = 0; k < 3; k++) {
            if (node == triangle[k]
                    || normal(cells, triangle[k], triangle[(k + 1) % 3], node).dot(scaledNormal) < -MIN_AREA_FRACTION) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the polygon's normal, scaled so that its dot product with a triangle's is that triangle's area fraction.
     */
    private static Vector3 scaledNormal(RawCells cells, int[] loop) {
        Vector3 sum = Vector3.ZERO;
        for (int k = 2; k < loop.length; k++) {
            sum = sum.plus(normal(cells, loop[0], loop[k - 1], loop[k]));
        }
        return sum.times(sum.dot(sum) == 0 ? 0 : 1 / sum.dot(sum));
    }
}
