package auricle.report;

import auricle.mesh.Vector3;
import auricle.store.StoredTables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The boundary surface of a stored mesh, decimated to fit a page. A large mesh is first reduced by vertex clustering on
 * a grid. The boundary is the faces that belong to an odd number of tetrahedra.
 *
 * @param nodes for each vertex, the node whose values it shows
 * @param cell the grid's size in mm, or 0 if nothing is merged
 */
record Outline(float[] points, int[] nodes, int[] triangles, int[] lines, double cell) {
    /** A mesh with more nodes gets no 3D view, since rank 0 builds the view alone. */
    static final long MAX_NODES = 50_000_000;

    /** Three vertex indices below this limit fit in one long. */
    private static final int MAX_VERTICES = 90_000;

    private static final int BITS = 21;

    /** Extracts the boundary of the elements whose tags pass the test. */
    static Outline of(StoredTables mesh, IntPredicate shown) {
        int count = (int) mesh.table("/coordinates").rows();
        LongToDoubleFunction coordinates = mesh.values("/coordinates");
        BitSet used = new BitSet(count);
        visit(mesh, shown, corners -> {
            for (int node : corners) {
                used.set(node);
            }
        });
        int[] vertexOf = new int[count];
        double cell = cluster(coordinates, used, vertexOf);
        Set<Long> faces = new HashSet<>();
        LongStream.Builder sheets = LongStream.builder();
        LongStream.Builder edges = LongStream.builder();
        visit(mesh, shown, corners -> {
            Arrays.setAll(corners, k -> vertexOf[corners[k]]);
            Arrays.sort(corners);
            for (int k = 1; k < corners.length; k++) {
                if (corners[k] == corners[k - 1]) {
                    return;
                }
            }
            if (corners.length < 4) {
                (corners.length == 2 ? edges : sheets).add(key(corners, -1));
            }
            for (int opposite = 0; opposite < 4 && corners.length == 4; opposite++) {
                long face = key(corners, opposite);
                if (!faces.remove(face)) {
                    faces.add(face);
                }
            }
        });
        faces.forEach(sheets::add);
        return compacted(coordinates, used, vertexOf, corners(sheets, 3), corners(edges, 2), cell);
    }

    /** Visits each element's corners, in an array that the visitor may change. */
    private static void visit(StoredTables mesh, IntPredicate shown, Consumer<int[]> visitor) {
        LongToDoubleFunction topology = mesh.values("/topology");
        LongToDoubleFunction tags = mesh.values("/tags");
        int columns = mesh.table("/topology").columns();
        int[][] arrays = {{}, {}, new int[2], new int[3], new int[4]};
        long elements = mesh.table("/tags").rows();
        for (long element = 0, at = 0; element < elements; element++) {
            // In a mixed list a line begins with 2 2, a triangle with 4 and a tetrahedron with 6.
            int[] corners = arrays[columns > 1 ? columns : (int) topology.applyAsDouble(at) / 2 + 1];
            at += columns > 1 ? 0 : corners.length == 2 ? 2 : 1;
            for (int k = 0; k < corners.length; k++) {
                corners[k] = (int) topology.applyAsDouble(at++);
            }
            if (shown.test((int) tags.applyAsDouble(element))) {
                visitor.accept(corners);
            }
        }
    }

    /** Clusters the nodes on about the finest grid that gives few enough vertices, and returns the grid's spacing. */
    private static double cluster(LongToDoubleFunction coordinates, BitSet used, int[] vertexOf) {
        if (used.cardinality() <= MAX_VERTICES) {
            int[] nodes = used.stream().toArray();
            IntStream.range(0, nodes.length).forEach(vertex -> vertexOf[nodes[vertex]] = vertex);
            return 0;
        }
        DoubleSummaryStatistics[] ranges = IntStream.range(0, 3)
                .mapToObj(axis -> used.stream()
                        .mapToDouble(node -> coordinates.applyAsDouble(3L * node + axis))
                        .summaryStatistics())
                .toArray(DoubleSummaryStatistics[]::new);
        double span = Arrays.stream(ranges)
                .mapToDouble(range -> range.getMax() - range.getMin())
                .max()
                .orElseThrow();
        for (double cell = span / 2000; ; cell *= 1.2) {
            Map<Long, Integer> cells = new HashMap<>();
            for (int node = used.nextSetBit(0);
                    node >= 0 && cells.size() <= MAX_VERTICES;
                    node = used.nextSetBit(node + 1)) {
                long key = 0;
                for (int axis = 0; axis < 3; axis++) {
                    key = key * 2053
                            + Math.round((coordinates.applyAsDouble(3L * node + axis) - ranges[axis].getMin()) / cell);
                }
                vertexOf[node] = cells.computeIfAbsent(key, _ -> cells.size());
            }
            if (cells.size() <= MAX_VERTICES) {
                return cell;
            }
        }
    }

    /** Keeps the vertices that are corners. Each lies at the mean of its nodes, and shows the node nearest to that. */
    private static Outline compacted(
            LongToDoubleFunction coordinates, BitSet used, int[] vertexOf, int[] triangles, int[] lines, double cell) {
        BitSet isCorner = new BitSet();
        Arrays.stream(triangles).forEach(isCorner::set);
        Arrays.stream(lines).forEach(isCorner::set);
        int[] kept = isCorner.stream().toArray();
        int[] index = new int[MAX_VERTICES + 1];
        Arrays.fill(index, -1);
        IntStream.range(0, kept.length).forEach(k -> index[kept[k]] = k);
        int[] members = used.stream().filter(node -> index[vertexOf[node]] >= 0).toArray();
        IntFunction<Vector3> point = node -> new Vector3(
                coordinates.applyAsDouble(3L * node),
                coordinates.applyAsDouble(3L * node + 1),
                coordinates.applyAsDouble(3L * node + 2));
        double[] means = new double[3 * kept.length];
        int[] counts = new int[kept.length];
        int[] nodes = new int[kept.length];
        for (int node : members) {
            int vertex = index[vertexOf[node]];
            Vector3 mean = Vector3.at(means, vertex);
            mean.plus(point.apply(node).minus(mean).times(1.0 / ++counts[vertex]))
                    .store(means, vertex);
            nodes[vertex] = node;
        }
        float[] points = new float[means.length];
        for (int node : members) {
            int vertex = index[vertexOf[node]];
            Vector3 mean = Vector3.at(means, vertex);
            mean.store(points, vertex);
            if (point.apply(node).minus(mean).length()
                    < point.apply(nodes[vertex]).minus(mean).length()) {
                nodes[vertex] = node;
            }
        }
        return new Outline(
                points,
                nodes,
                Arrays.stream(triangles).map(v -> index[v]).toArray(),
                Arrays.stream(lines).map(v -> index[v]).toArray(),
                cell);
    }

    private static long key(int[] corners, int omitted) {
        long key = 0;
        for (int k = 0; k < corners.length; k++) {
            key = k == omitted ? key : (key << BITS) | corners[k];
        }
        return key;
    }

    /** Returns the corners of each distinct key. */
    private static int[] corners(LongStream.Builder keys, int count) {
        long[] sorted = keys.build().toArray();
        Arrays.sort(sorted);
        int[] corners = new int[count * sorted.length];
        int length = 0;
        for (int at = 0; at < sorted.length; at++) {
            for (int k = 0; k < count && (at == 0 || sorted[at] != sorted[at - 1]); k++) {
                corners[length++] = (int) (sorted[at] >> (BITS * k)) & ((1 << BITS) - 1);
            }
        }
        return Arrays.copyOf(corners, length);
    }
}
