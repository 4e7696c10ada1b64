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
    private final HalfEdges sides;
    private final boolean[] doomed;

    ManifoldDefects(Mesh mesh) {
        this.mesh = mesh;
        sides = new HalfEdges(mesh);
        doomed = new boolean[mesh.elementCount()];
    }

    boolean isDoomed(int triangle) {
        return doomed[triangle];
    }

    /** The number of triangles without area. All that touch them go too, so that the hole is round enough for a fan. */
    int flatTriangles() {
        BitSet touched = new BitSet();
        int count = 0;
        for (int triangle = 0; triangle < doomed.length; triangle++) {
            if (ShapeQuality.of(mesh, triangle) < ShapeQuality.FLAT) {
                count++;
                for (int corner = 0; corner < 3; corner++) {
                    touched.set(mesh.node(triangle, corner));
                }
            }
        }
        for (int k = 0; k < mesh.connectivity().length; k++) {
            doomed[k / 3] |= touched.get(mesh.connectivity()[k]);
        }
        return count;
    }

    /** The number of edges with more than two triangles. */
    int branchedEdges() {
        Set<List<Integer>> edges = new HashSet<>();
        for (int side = 0; side < sides.count(); side++) {
            if (sides.twin(side) == HalfEdges.BRANCHED) {
                doomed[side / 3] = true;
                edges.add(List.of(
                        Math.min(sides.from(side), sides.to(side)), Math.max(sides.from(side), sides.to(side))));
            }
        }
        return edges.size();
    }

    /** The number of triangles in pieces that have less than this share of the largest piece's area. */
    int scraps(double share) {
        UnionFind pieces = new UnionFind(doomed.length);
        for (int side = 0; side < sides.count(); side++) {
            if (sides.twin(side) >= 0) {
                pieces.union(side / 3, sides.twin(side) / 3);
            }
        }
        double[] areas = new double[doomed.length];
        for (int triangle = 0; triangle < doomed.length; triangle++) {
            areas[pieces.find(triangle)] += mesh.measure(triangle);
        }
        double least = share * Arrays.stream(areas).max().orElse(0);
        int[] scraps = IntStream.range(0, doomed.length)
                .filter(t -> areas[pieces.find(t)] < least)
                .toArray();
        for (int triangle : scraps) {
            doomed[triangle] = true;
        }
        return scraps.length;
    }

    /** The number of nodes at which separate fans of triangles meet. */
    int pinchedNodes() {
        UnionFind fans = new UnionFind(sides.count());
        for (int side = 0; side < sides.count(); side++) {
            int twin = sides.twin(side);
            if (twin >= 0) {
                boolean opposed = sides.from(twin) != sides.from(side);
                fans.union(side, opposed ? HalfEdges.next(twin) : twin);
                fans.union(HalfEdges.next(side), opposed ? twin : HalfEdges.next(twin));
            }
        }
        int[] counts = new int[mesh.nodeCount()];
        for (int side = 0; side < sides.count(); side++) {
            counts[sides.from(side)] += fans.find(side) == side ? 1 : 0;
        }
        for (int side = 0; side < sides.count(); side++) {
            doomed[side / 3] |= counts[sides.from(side)] > 1;
        }
        return (int) Arrays.stream(counts).filter(count -> count > 1).count();
    }
}
