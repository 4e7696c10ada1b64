package auricle.mesh;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Lines, triangles and tetrahedra, in any mix, in three-dimensional space. The arrays are shared, and never changed.
 *
 * @param coordinates x, y and z of each node, in mm
 * @param starts where each element's nodes begin in {@code connectivity}, and then its length
 * @param tags the region of each element
 * @param fibres a unit or zero vector for each element; empty if the mesh has none
 * @param sheets the second axis of each element, a unit vector normal to the fibre or zero; empty if the mesh has none
 */
public record Mesh(double[] coordinates, int[] starts, int[] connectivity, int[] tags, float[] fibres, float[] sheets) {
    /** The most nodes that one mesh may have, so that arrays with several values a node can be indexed. */
    public static final int MAX_NODES = 100_000_000;

    /** The most elements that one mesh may have. */
    public static final int MAX_ELEMENTS = 500_000_000;

    /** Creates a mesh without fibres, whose elements all have this many corners. */
    public static Mesh uniform(double[] coordinates, int corners, int[] connectivity, int[] tags) {
        return new Mesh(coordinates, starts(tags.length, corners), connectivity, tags, new float[0], new float[0]);
    }

    /** Returns the {@code starts} of elements that all have this many corners. */
    public static int[] starts(int elements, int corners) {
        return IntStream.rangeClosed(0, elements)
                .map(element -> corners * element)
                .toArray();
    }

    public int nodeCount() {
        return coordinates.length / 3;
    }

    public int elementCount() {
        return tags.length;
    }

    public double coordinate(int node, int axis) {
        return coordinates[3 * node + axis];
    }

    /** Returns 2 for a line, 3 for a triangle, 4 for a tetrahedron. */
    public int cornerCount(int element) {
        return starts[element + 1] - starts[element];
    }

    public int node(int element, int corner) {
        return connectivity[starts[element] + corner];
    }

    public boolean hasFibres() {
        return fibres.length > 0;
    }

    public boolean hasSheets() {
        return sheets.length > 0;
    }

    /** Returns the element's length, area or volume, without sign. */
    public double measure(int element) {
        Vector3 origin = point(node(element, 0));
        Vector3 a = point(node(element, 1)).minus(origin);
        if (cornerCount(element) == 2) {
            return a.length();
        }
        Vector3 normal = a.cross(point(node(element, 2)).minus(origin));
        if (cornerCount(element) == 3) {
            return normal.length() / 2;
        }
        return Math.abs(normal.dot(point(node(element, 3)).minus(origin))) / 6;
    }

    public Vector3 centre(int element) {
        Vector3 sum = Vector3.ZERO;
        for (int k = starts[element]; k < starts[element + 1]; k++) {
            sum = sum.plus(point(connectivity[k]));
        }
        return sum.times(1.0 / cornerCount(element));
    }

    /** Returns a triangle's normal, whose length is twice its area. */
    public Vector3 normal(int element) {
        Vector3 origin = point(node(element, 0));
        return point(node(element, 1))
                .minus(origin)
                .cross(point(node(element, 2)).minus(origin));
    }

    public Vector3 point(int node) {
        return Vector3.at(coordinates, node);
    }

    /** Returns zero if the element has no such direction. */
    public Vector3 fibre(int element) {
        return axis(fibres, element);
    }

    /** Returns zero if the element has no such direction. */
    public Vector3 sheet(int element) {
        return axis(sheets, element);
    }

    /** Returns which nodes are corners of an element whose tag passes the test. */
    public boolean[] nodesOf(IntPredicate tag) {
        boolean[] corners = new boolean[nodeCount()];
        for (int element = 0; element < elementCount(); element++) {
            if (tag.test(tags[element])) {
                for (int k = starts[element]; k < starts[element + 1]; k++) {
                    corners[connectivity[k]] = true;
                }
            }
        }
        return corners;
    }

    /**
     * Returns the given nodes and elements, in the given order.
     *
     * @param newIndex where each corner of those elements stands in {@code nodes}
     */
    public Mesh extract(int[] nodes, int[] newIndex, int[] elements) {
        int[] newStarts = new int[elements.length + 1];

        for (int e = 0; e < elements.length; e++) {
            newStarts[e + 1] = newStarts[e] + cornerCount(elements[e]);
        }
        int[] corners = new int[newStarts[elements.length]];
        for (int e = 0; e < elements.length; e++) {
            for (int k = newStarts[e]; k < newStarts[e + 1]; k++) {
                corners[k] = newIndex[node(elements[e], k - newStarts[e])];
            }
        }
        return inherited(coordinatesOf(nodes), newStarts, corners, elements);
    }

    /** Returns the given elements, over the same nodes. */
    public Mesh withElements(int[] elements) {
        int[] all = IntStream.range(0, nodeCount()).toArray();
        return extract(all, all, elements);
    }

    public Mesh withoutUnusedNodes() {
        boolean[] used = nodesOf(_ -> true);
        int[] nodes = IntStream.range(0, used.length).filter(node -> used[node]).toArray();
        int[] newIndex = new int[used.length];
        for (int k = 0; k < nodes.length; k++) {
            newIndex[nodes[k]] = k;
        }
        return extract(nodes, newIndex, IntStream.range(0, elementCount()).toArray());
    }

    /** Creates a mesh each of whose elements has the tag and the axes of its parent in this one. */
    public Mesh inherited(double[] newCoordinates, int[] newStarts, int[] corners, int[] parents) {
        int[] newTags = new int[parents.length];
        Arrays.setAll(newTags, e -> tags[parents[e]]);
        return new Mesh(newCoordinates, newStarts, corners, newTags, pick(fibres, parents), pick(sheets, parents));
    }

    public Mesh withTags(int[] newTags) {
        return new Mesh(coordinates, starts, connectivity, newTags, fibres, sheets);
    }

    public Mesh withAxes(float[] newFibres, float[] newSheets) {
        return new Mesh(coordinates, starts, connectivity, tags, newFibres, newSheets);
    }

    public Mesh scaled(double factor) {
        return new Mesh(
                Arrays.stream(coordinates).map(x -> x * factor).toArray(), starts, connectivity, tags, fibres, sheets);
    }

    /** Returns the same elements over renumbered nodes: new node i is old node {@code order[i]}. */
    public Mesh renumbered(int[] order) {
        int[] newIndex = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            newIndex[order[i]] = i;
        }
        int[] corners = new int[connectivity.length];
        Arrays.setAll(corners, k -> newIndex[connectivity[k]]);
        return new Mesh(coordinatesOf(order), starts, corners, tags, fibres, sheets);
    }

    private static Vector3 axis(float[] axes, int element) {
        return axes.length == 0
                ? Vector3.ZERO
                : new Vector3(axes[3 * element], axes[3 * element + 1], axes[3 * element + 2]);
    }

    private double[] coordinatesOf(int[] nodes) {
        double[] picked = new double[3 * nodes.length];
        Arrays.setAll(picked, k -> coordinate(nodes[k / 3], k % 3));
        return picked;
    }

    private static float[] pick(float[] vectors, int[] elements) {
        float[] picked = new float[vectors.length == 0 ? 0 : 3 * elements.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = vectors[3 * elements[k / 3] + k % 3];
        }
        return picked;
    }
}
