package auricle.mesh.statistics;

import auricle.mesh.LongIntMap;
import auricle.mesh.Mesh;
import auricle.mesh.UnionFind;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Surface;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The free edges of a mesh's surfaces as they are, without repair, joined into rims.
 *
 * @param openings the longest first
 * @param pinholes the rims that are too short for an opening
 */
public record BoundaryLoops(List<Loop> openings, int pinholes, int nonManifoldEdges) {
    /** In mm. */
    public record Loop(double perimeter, Vector3 centre) {
        private Loop joined(Loop other) {
            double sum = perimeter + other.perimeter;
            return sum == 0
                    ? this
                    : new Loop(sum, centre.plus(other.centre.minus(centre).times(other.perimeter / sum)));
        }
    }

    static BoundaryLoops of(Mesh mesh, boolean[] isFace) {
        int[] triangles = IntStream.range(0, isFace.length)
                .filter(element -> mesh.cornerCount(element) == 3 && !isFace[element])
                .toArray();
        long[] sides = new long[3 * triangles.length];
        Arrays.setAll(
                sides,
                k -> LongIntMap.edge(mesh.node(triangles[k / 3], k % 3), mesh.node(triangles[k / 3], (k + 1) % 3)));
        Arrays.parallelSort(sides);
        LongStream.Builder free = LongStream.builder();
        UnionFind loops = new UnionFind(mesh.nodeCount());
        int branched = 0;
        for (int from = 0, to = 0; from < sides.length; from = to) {
            while (to < sides.length && sides[to] == sides[from]) {
                to++;
            }
            branched += to - from > 2 ? 1 : 0;
            if (to - from == 1 && (int) (sides[from] >> 32) != (int) sides[from]) {
                free.add(sides[from]);
                loops.union((int) (sides[from] >> 32), (int) sides[from]);
            }
        }
        Map<Integer, Loop> rims = new TreeMap<>();
        free.build().forEach(edge -> {
            Vector3 a = mesh.point((int) (edge >> 32));
            Vector3 b = mesh.point((int) edge);
            rims.merge(
                    loops.find((int) edge),
                    new Loop(a.minus(b).length(), a.plus(b).times(0.5)),
                    Loop::joined);
        });
        double least = Surface.pinholePerimeter(mesh);
        List<Loop> openings = rims.values().stream()
                .filter(rim -> rim.perimeter() >= least)
                .sorted(Comparator.comparingDouble(Loop::perimeter).reversed())
                .toList();
        return new BoundaryLoops(openings, rims.size() - openings.size(), branched);
    }
}
