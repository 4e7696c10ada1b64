package auricle.mesh.generate;

import auricle.mesh.FaceElements;
import auricle.mesh.Field;
import auricle.mesh.LongIntMap;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Local refinement by longest-edge bisection (Rivara 1984). An element is bisected while it is too large, or while a
 * neighbour has halved one of its edges. The cut is always at its longest edge, so all the elements that share a face
 * divide it alike, and no angle of a triangle falls below half the least that it began with.
 */
public final class LongestEdgeBisection {
    /** An edge of the wanted length is left alone, in spite of coordinates in single precision. */
    private static final double TOLERANCE = 1 + 1e-5;

    /** About how many elements of each corner count fill a line, square or cube whose side is the longest edge. */
    private static final double[] DENSITY = {0, 0, 1.4, 6, 36};

    private final Mesh coarse;
    private final double maxSquaredLength;

    /** Marks the coarse elements that are bisected only to keep the mesh conforming. */
    private final boolean[] passive;

    private final LongIntMap midpoints = new LongIntMap();
    private double[] coordinates;
    private int nodeCount;

    /** Records for each node whether one of its edges has been split. */
    private boolean[] hasSplitEdge;

    /** The ends of the edge that each new node halves. */
    private final IntStream.Builder ends = IntStream.builder();

    /** Each element has four slots. */
    private int[] corners;

    private int[] parents;
    private int count;

    private LongestEdgeBisection(Mesh coarse, double edge, IntPredicate isKeptTag) {
        this.coarse = coarse;
        maxSquaredLength = Math.pow(TOLERANCE * edge, 2);
        passive = FaceElements.of(coarse);
        coordinates = coarse.coordinates().clone();
        nodeCount = coarse.nodeCount();
        hasSplitEdge = new boolean[nodeCount];
        count = coarse.elementCount();
        parents = IntStream.range(0, count).toArray();
        corners = new int[4 * count];
        for (int element = 0; element < count; element++) {
            passive[element] |= isKeptTag.test(coarse.tags()[element]);
            System.arraycopy(
                    coarse.connectivity(), coarse.starts()[element], corners, 4 * element, coarse.cornerCount(element));
        }
    }

    /**
     * Returns a conforming mesh with no edge longer than this, in mm, except in elements of the kept tags. The old
     * nodes keep their numbers. Elements inherit from their parents, and node fields are interpolated.
     */
    public static MeshData refine(MeshData data, double edge, IntPredicate isKeptTag) {
        LongestEdgeBisection bisection = new LongestEdgeBisection(data.mesh(), edge, isKeptTag);
        bisection.run();
        int[] order = bisection.byParent();
        int[] parents = Arrays.stream(order).map(e -> bisection.parents[e]).toArray();
        int[] ends = bisection.ends.build().toArray();
        Map<String, Field> nodeFields = new LinkedHashMap<>(data.nodeFields());
        nodeFields.replaceAll((_, field) -> interpolated(field, ends));
        Map<String, Field> elementFields = new LinkedHashMap<>(data.elementFields());
        elementFields.replaceAll((_, field) -> field.pick(parents));
        return new MeshData(bisection.mesh(order, parents), nodeFields, elementFields, List.of());
    }

    /** Estimates the refined mesh's element count in one pass. */
    public static double elementCount(Mesh mesh, double edge, IntPredicate isKeptTag) {
        double count = 0;
        for (int element = 0; element < mesh.elementCount(); element++) {
            int corners = mesh.cornerCount(element);
            double byMeasure = DENSITY[corners] * mesh.measure(element) / Math.pow(edge, corners - 1);
            // A degenerate element has no measure, but must be bisected all the same.
            double byLength = mesh.centre(element)
                            .minus(mesh.point(mesh.node(element, 0)))
                            .length()
                    / edge;
            count +=
                    isKeptTag.test(mesh.tags()[element]) ? 1 : Math.max(1, byMeasure > byLength ? byMeasure : byLength);
        }
        return count;
    }

    private void run() {
        int before;
        do {
            before = nodeCount;
            for (int element = 0; element < count; element++) {
                bisect(element);
            }
        } while (nodeCount > before);
    }

    private void bisect(int element) {
        int size = coarse.cornerCount(parents[element]);
        while (true) {
            int first = 0;
            int second = 0;
            double longest = -1;
            long lowestKey = 0;
            for (int i = 4 * element; i < 4 * element + size; i++) {
                for (int j = 4 * element; j < i; j++) {
                    Vector3 edge = Vector3.at(coordinates, corners[i]).minus(Vector3.at(coordinates, corners[j]));
                    double length = edge.dot(edge);
                    long key = LongIntMap.edge(corners[i], corners[j]);
                    if (length > longest || (length == longest && key < lowestKey)) {
                        first = i;
                        second = j;
                        longest = length;
                        lowestKey = key;
                    }
                }
            }
            if ((longest <= maxSquaredLength || passive[parents[element]]) && !hasHalvedEdge(element, size)) {
                return;
            }
            int middle = midpoint(corners[first], corners[second]);
            if (count == parents.length) {
                parents = Arrays.copyOf(parents, count + count / 2 + 1);
                corners = Arrays.copyOf(corners, Math.multiplyExact(4, parents.length));
            }
            System.arraycopy(corners, 4 * element, corners, 4 * count, 4);
            corners[first] = middle;
            corners[4 * count + second % 4] = middle;
            parents[count++] = parents[element];
        }
    }

    private boolean hasHalvedEdge(int element, int size) {
        for (int i = 4 * element; i < 4 * element + size; i++) {
            for (int j = 4 * element; j < i; j++) {
                if (hasSplitEdge[corners[i]]
                        && hasSplitEdge[corners[j]]
                        && midpoints.get(LongIntMap.edge(corners[i], corners[j])) != LongIntMap.ABSENT) {
                    return true;
                }
            }
        }
        return false;
    }

    private int midpoint(int a, int b) {
        int known = midpoints.get(LongIntMap.edge(a, b));
        if (known != LongIntMap.ABSENT) {
            return known;
        }
        if (nodeCount == hasSplitEdge.length) {
            hasSplitEdge = Arrays.copyOf(hasSplitEdge, nodeCount + nodeCount / 2 + 1);
            coordinates = Arrays.copyOf(coordinates, 3 * hasSplitEdge.length);
        }
        Vector3.at(coordinates, a).plus(Vector3.at(coordinates, b)).times(0.5).store(coordinates, nodeCount);
        hasSplitEdge[a] = true;
        hasSplitEdge[b] = true;
        ends.add(a).add(b);
        midpoints.put(LongIntMap.edge(a, b), nodeCount);
        return nodeCount++;
    }

    /** Returns the elements in the order of their parents, which keeps neighbours near each other in memory. */
    private int[] byParent() {
        int[] next = new int[coarse.elementCount() + 1];
        for (int element = 0; element < count; element++) {
            next[parents[element] + 1]++;
        }
        Arrays.parallelPrefix(next, Integer::sum);
        int[] order = new int[count];
        for (int element = 0; element < count; element++) {
            order[next[parents[element]]++] = element;
        }
        return order;
    }

    private Mesh mesh(int[] order, int[] orderedParents) {
        int[] starts = new int[count + 1];
        for (int k = 0; k < count; k++) {
            starts[k + 1] = starts[k] + coarse.cornerCount(orderedParents[k]);
        }
        int[] connectivity = new int[starts[count]];
        for (int k = 0; k < count; k++) {
            System.arraycopy(corners, 4 * order[k], connectivity, starts[k], starts[k + 1] - starts[k]);
        }
        return coarse.inherited(Arrays.copyOf(coordinates, 3 * nodeCount), starts, connectivity, orderedParents);
    }

    private static Field interpolated(Field field, int[] ends) {
        int width = field.width();
        int old = field.values().length;
        float[] values = Arrays.copyOf(field.values(), Math.toIntExact(old + (long) width * ends.length / 2));
        for (int k = 0; old + k < values.length; k++) {
            int edge = 2 * (k / width);
            values[old + k] = (values[width * ends[edge] + k % width] + values[width * ends[edge + 1] + k % width]) / 2;
        }
        return new Field(width, values);
    }
}
