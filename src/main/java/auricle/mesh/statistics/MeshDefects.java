package auricle.mesh.statistics;

import auricle.mesh.Mesh;
import auricle.mesh.ShapeQuality;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How often a mesh has each kind of flaw.
 *
 * @param coincidentNodes used nodes at the very point of an earlier one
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
    static MeshDefects of(Mesh mesh, boolean[] used, int degenerate, BoundaryLoops rims) {
        long[] points = IntStream.range(0, used.length)
                .filter(node -> used[node])
                .mapToLong(node -> fingerprintOfPoint(mesh, node))
                .toArray();
        long[] elements = new long[mesh.elementCount()];
        Arrays.setAll(elements, element -> fingerprintOfCorners(mesh, element));
        return new MeshDefects(
                used.length - points.length,
                repeats(points),
                repeats(elements),
                degenerate,
                inverted(mesh),
                rims.nonManifoldEdges(),
                rims.pinholes());
    }

    /** Programs differ in which way round is upright. */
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

    /** Among ten million fingerprints, two agree by chance in one mesh of 300,000. */
    private static int repeats(long[] fingerprints) {
        Arrays.parallelSort(fingerprints);
        return (int) IntStream.range(1, fingerprints.length)
                .filter(k -> fingerprints[k] == fingerprints[k - 1])
                .count();
    }

    private static long fingerprintOfPoint(Mesh mesh, int node) {
        long hash = 0;
        for (int axis = 0; axis < 3; axis++) {
            // Adding zero makes -0.0 equal to 0.0.
            hash = mix(hash + Double.doubleToLongBits(mesh.coordinate(node, axis) + 0.0));
        }
        return hash;
    }

    private static long fingerprintOfCorners(Mesh mesh, int element) {
        long hash = 0;
        for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
            hash += mix(mesh.node(element, corner));
        }
        return hash;
    }

    /** The SplitMix64 generator's. */
    private static long mix(long value) {
        long z = value + 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
