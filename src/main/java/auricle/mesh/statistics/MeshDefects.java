package auricle.mesh.statistics;

import auricle.mesh.Mesh;
import auricle.mesh.ShapeQuality;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Counts each kind of defect in a mesh. The component names are keys in the JSON of {@code mesh info}.
 *
 * @param coincidentNodes used nodes with the exact coordinates of an earlier one
 * @param duplicateElements those with the nodes of an earlier one, in any order
 * @param degenerateElements those of no length, area or volume
 * @param invertedTetrahedra those whose corners run the other way round than most do
 * @param nonManifoldEdges those of more than two triangles of a surface
 */
public record MeshDefects(
        int unusedNodes,
        int coincidentNodes,
        int duplicateElements,
        int degenerateElements,
        int invertedTetrahedra,
        int nonManifoldEdges,
        int pinholes) {
    static MeshDefects of(Mesh mesh, boolean[] used, int degenerate, BoundaryLoops loops) {
        long[] points = IntStream.range(0, used.length)
                .filter(node -> used[node])
                .mapToLong(node -> hashOfPoint(mesh, node))
                .toArray();
        long[] elements = new long[mesh.elementCount()];
        Arrays.setAll(elements, element -> hashOfCorners(mesh, element));
        return new MeshDefects(
                used.length - points.length,
                countDuplicates(points),
                countDuplicates(elements),
                degenerate,
                inverted(mesh),
                loops.nonManifoldEdges(),
                loops.pinholes());
    }

    /** Programs differ in which orientation is positive, so the minority counts as inverted. */
    private static int inverted(Mesh mesh) {
        int positive = 0;
        int negative = 0;
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (mesh.cornerCount(element) == 4) {
                double quality = ShapeQuality.signed(
                        mesh.point(mesh.node(element, 0)),
                        mesh.point(mesh.node(element, 1)),
                        mesh.point(mesh.node(element, 2)),
                        mesh.point(mesh.node(element, 3)));
                positive += quality >= ShapeQuality.FLAT ? 1 : 0;
                negative += quality <= -ShapeQuality.FLAT ? 1 : 0;
            }
        }
        return Math.min(positive, negative);
    }

    /** Among ten million 64-bit hashes, two collide by chance in one mesh of 300,000. */
    private static int countDuplicates(long[] hashes) {
        Arrays.parallelSort(hashes);
        return (int) IntStream.range(1, hashes.length)
                .filter(k -> hashes[k] == hashes[k - 1])
                .count();
    }

    private static long hashOfPoint(Mesh mesh, int node) {
        long hash = 0;
        for (int axis = 0; axis < 3; axis++) {
            // Adding zero makes -0.0 equal to 0.0.
            hash = mix(hash + Double.doubleToLongBits(mesh.coordinate(node, axis) + 0.0));
        }
        return hash;
    }

    private static long hashOfCorners(Mesh mesh, int element) {
        long hash = 0;
        for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
            hash += mix(mesh.node(element, corner));
        }
        return hash;
    }

    /** Applies the mixing function of SplitMix64. */
    private static long mix(long value) {
        long z = value + 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
