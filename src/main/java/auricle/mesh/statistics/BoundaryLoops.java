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
 * The boundary loops of a mesh's surfaces as they are, without repair.
 *
 * @param openings the longest first
 * @param pinholes the number of loops that are too short for an opening
 */
public record BoundaryLoops(List<Loop> openings, int pinholes, int nonManifoldEdges) {
    /** A loop's length and centroid, in mm. */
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
        long[] edges = new long[3 * triangles.length];
        Arrays.setAll(
                edges,
                k -> LongIntMap.edge(mesh.node(triangles[k / 3], k % 3), mesh.node(triangles[k / 3], (k + 1) % 3)));
        Arrays.parallelSort(edges);
        LongStream.Builder boundary = LongStream.builder();
        UnionFind components = new UnionFind(mesh.nodeCount());
        int nonManifold = 0;
        for (int from = 0, to = 0; from < edges.length; from = to) {
            while (to < edges.length && edges[to] == edges[from]) {
                to++;
            }
            nonManifold += to - from > 2 ? 1 : 0;
            if (to - from == 1 && (int) (edges[from] >> 32) != (int) edges[from]) {
                boundary.add(edges[from]);
                components.union((int) (edges[from] >> 32), (int) edges[from]);
            }
        }
        Map<Integer, Loop> loops = new TreeMap<>();
        boundary.build().forEach(edge -> {
            Vector3 a = mesh.point((int) (edge >> 32));
            Vector3 b = mesh.point((int) edge);
            loops.merge(
                    components.find((int) edge),
                    new Loop(a.minus(b).length(), a.plus(b).times(0.5)),
                    Loop::joined);
        });
        double minPerimeter = Surface.pinholePerimeter(mesh);
        List<Loop> openings = loops.values().stream()
                .filter(loop -> loop.perimeter() >= minPerimeter)
                .sorted(Comparator.comparingDouble(Loop::perimeter).reversed())
                .toList();
        return new BoundaryLoops(openings, loops.size() - openings.size(), nonManifold);
    }
}
