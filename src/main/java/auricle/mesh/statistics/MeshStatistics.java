package auricle.mesh.statistics;

import auricle.mesh.FaceElements;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.ShapeQuality;
import auricle.mesh.UnionFind;
import auricle.mesh.Vector3;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The statistics of a mesh, in mm. The component names are keys in the JSON of {@code mesh info}.
 *
 * @param faces the lines and triangles that are edges or faces of other elements, and only carry tags
 * @param quality the {@link ShapeQuality} of the elements other than those
 * @param pieces the number of connected components
 * @param withFibre the elements whose fibre is not zero
 */
public record MeshStatistics(
        int nodes,
        int elements,
        int lines,
        int triangles,
        int tetrahedra,
        int faces,
        double[] low,
        double[] high,
        Range edges,
        Range quality,
        List<Group> tags,
        int withFibre,
        int withSheet,
        int pieces,
        List<BoundaryLoops.Loop> openings,
        MeshDefects flaws) {
    /** All three values are zero if there is nothing to measure. */
    public record Range(double min, double mean, double max) {
        public static Range of(DoubleSummaryStatistics values) {
            return values.getCount() == 0
                    ? new Range(0, 0, 0)
                    : new Range(values.getMin(), values.getAverage(), values.getMax());
        }
    }

    /**
     * The elements of one tag and dimension.
     *
     * @param measure their length, area or volume
     * @param meanEdge the mean over the elements of their mean edge
     */
    public record Group(int tag, int dimension, int elements, double measure, double meanEdge) {}

    public static MeshStatistics of(Mesh mesh) {
        boolean[] isFace = FaceElements.of(mesh);
        int[] kinds = new int[5];
        DoubleSummaryStatistics quality = new DoubleSummaryStatistics();
        int degenerate = 0;
        for (int element = 0; element < isFace.length; element++) {
            kinds[mesh.cornerCount(element)]++;
            if (!isFace[element]) {
                double shape = ShapeQuality.of(mesh, element);
                quality.accept(shape);
                degenerate += shape < ShapeQuality.FLAT ? 1 : 0;
            }
        }
        boolean[] used = mesh.nodesOf(_ -> true);
        double[][] box = boundingBox(mesh);
        BoundaryLoops loops = BoundaryLoops.of(mesh, isFace);
        return new MeshStatistics(
                mesh.nodeCount(),
                mesh.elementCount(),
                kinds[2],
                kinds[3],
                kinds[4],
                mesh.elementCount() - (int) quality.getCount(),
                box[0],
                box[1],
                edges(mesh),
                Range.of(quality),
                groups(mesh),
                nonZero(mesh.fibres()),
                nonZero(mesh.sheets()),
                componentCount(mesh, used),
                loops.openings(),
                MeshDefects.of(mesh, used, degenerate, loops));
    }

    /** Returns the size of the elements' bounding box. */
    public Vector3 size() {
        return Vector3.at(high, 0).minus(Vector3.at(low, 0));
    }

    /** Returns the lowest and the highest corner of the elements' bounding box. */
    public static double[][] boundingBox(Mesh mesh) {
        boolean[] used = mesh.nodesOf(_ -> true);
        double[][] box = new double[2][3];
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            Range range = Range.of(IntStream.range(0, used.length)
                    .filter(node -> used[node])
                    .mapToDouble(node -> mesh.coordinate(node, along))
                    .summaryStatistics());
            box[0][axis] = range.min();
            box[1][axis] = range.max();
        }
        return box;
    }

    private static Range edges(Mesh mesh) {
        NodeGraph graph = NodeGraph.of(mesh);
        DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
        for (int node = 0; node < mesh.nodeCount(); node++) {
            for (int k = graph.start(node); k < graph.end(node); k++) {
                if (graph.neighbour(k) > node) {
                    lengths.accept(distance(mesh, node, graph.neighbour(k)));
                }
            }
        }
        return Range.of(lengths);
    }

    private static List<Group> groups(Mesh mesh) {
        // Each entry has the count, the measure and the sum of mean edges. Its key is 4 * tag + dimension.
        Map<Long, double[]> totals = new TreeMap<>();
        for (int element = 0; element < mesh.elementCount(); element++) {
            int corners = mesh.cornerCount(element);
            double[] sums = totals.computeIfAbsent(4L * mesh.tags()[element] + corners - 1, _ -> new double[3]);
            sums[0]++;
            sums[1] += mesh.measure(element);
            for (int a = 0; a < corners; a++) {
                for (int b = 0; b < a; b++) {
                    sums[2] += distance(mesh, mesh.node(element, a), mesh.node(element, b))
                            * 2
                            / (corners * (corners - 1));
                }
            }
        }
        return totals.entrySet().stream()
                .map(entry -> {
                    long key = entry.getKey();
                    double[] sums = entry.getValue();
                    return new Group((int) (key >> 2), (int) (key & 3), (int) sums[0], sums[1], sums[2] / sums[0]);
                })
                .toList();
    }

    private static int componentCount(Mesh mesh, boolean[] used) {
        UnionFind components = new UnionFind(used.length);
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int corner = 1; corner < mesh.cornerCount(element); corner++) {
                components.union(mesh.node(element, 0), mesh.node(element, corner));
            }
        }
        return (int) IntStream.range(0, used.length)
                .filter(node -> used[node] && components.find(node) == node)
                .count();
    }

    private static int nonZero(float[] axes) {
        return (int) IntStream.range(0, axes.length / 3)
                .filter(k -> axes[3 * k] != 0 || axes[3 * k + 1] != 0 || axes[3 * k + 2] != 0)
                .count();
    }

    private static double distance(Mesh mesh, int a, int b) {
        return mesh.point(a).minus(mesh.point(b)).length();
    }
}
