package auricle.mesh.surface;

import auricle.mesh.Mesh;
import auricle.mesh.ShapeQuality;
import auricle.mesh.UnionFind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the triangles that keep a surface from being an oriented manifold. Each method marks those to cut out. */
final class ManifoldDefects {
    private final Mesh mesh;
    private final HalfEdges halfEdges;
    private final boolean[] marked;

    ManifoldDefects(Mesh mesh) {
        this.mesh = mesh;
        halfEdges = new HalfEdges(mesh);
        marked = new boolean[mesh.elementCount()];
    }

    boolean isMarked(int triangle) {
        return marked[triangle];
    }

    /** Marks and counts degenerate triangles. Their neighbours are marked too, so that a fan can fill the hole. */
    int markDegenerateTriangles() {
        BitSet touched = new BitSet();
        int count = 0;
        for (int triangle = 0; triangle < marked.length; triangle++) {
            if (ShapeQuality.of(mesh, triangle) < ShapeQuality.FLAT) {
                count++;
                for (int corner = 0; corner < 3; corner++) {
                    touched.set(mesh.node(triangle, corner));
                }
            }
        }
        for (int k = 0; k < mesh.connectivity().length; k++) {
            marked[k / 3] |= touched.get(mesh.connectivity()[k]);
        }
        return count;
    }

    /** Counts the edges with more than two triangles, and marks those triangles. */
    int markNonManifoldEdges() {
        Set<List<Integer>> edges = new HashSet<>();
        for (int halfEdge = 0; halfEdge < halfEdges.count(); halfEdge++) {
            if (halfEdges.twin(halfEdge) == HalfEdges.NON_MANIFOLD) {
                marked[halfEdge / 3] = true;
                edges.add(List.of(
                        Math.min(halfEdges.from(halfEdge), halfEdges.to(halfEdge)),
                        Math.max(halfEdges.from(halfEdge), halfEdges.to(halfEdge))));
            }
        }
        return edges.size();
    }

    /**
     * Marks and counts the triangles of connected components with less than this fraction of the largest one's area.
     */
    int markSmallComponents(double fraction) {
        UnionFind components = new UnionFind(marked.length);
        for (int halfEdge = 0; halfEdge < halfEdges.count(); halfEdge++) {
            if (halfEdges.twin(halfEdge) >= 0) {
                components.union(halfEdge / 3, halfEdges.twin(halfEdge) / 3);
            }
        }
        double[] areas = new double[marked.length];
        for (int triangle = 0; triangle < marked.length; triangle++) {
            areas[components.find(triangle)] += mesh.measure(triangle);
        }
        double minArea = fraction * Arrays.stream(areas).max().orElse(0);
        int[] small = IntStream.range(0, marked.length)
                .filter(t -> areas[components.find(t)] < minArea)
                .toArray();
        for (int triangle : small) {
            marked[triangle] = true;
        }
        return small.length;
    }

    /** Counts the nodes at which separate fans of triangles meet, and marks those triangles. */
    int markNonManifoldNodes() {
        UnionFind fans = new UnionFind(halfEdges.count());
        for (int halfEdge = 0; halfEdge < halfEdges.count(); halfEdge++) {
            int twin = halfEdges.twin(halfEdge);
            if (twin >= 0) {
                boolean opposed = halfEdges.from(twin) != halfEdges.from(halfEdge);
                fans.union(halfEdge, opposed ? HalfEdges.next(twin) : twin);
                fans.union(HalfEdges.next(halfEdge), opposed ? twin : HalfEdges.next(twin));
            }
        }
        int[] counts = new int[mesh.nodeCount()];
        for (int halfEdge = 0; halfEdge < halfEdges.count(); halfEdge++) {
            counts[halfEdges.from(halfEdge)] += fans.find(halfEdge) == halfEdge ? 1 : 0;
        }
        for (int halfEdge = 0; halfEdge < halfEdges.count(); halfEdge++) {
            marked[halfEdge / 3] |= counts[halfEdges.from(halfEdge)] > 1;
        }
        return (int) Arrays.stream(counts).filter(count -> count > 1).count();
    }
}
