package auricle.mesh.generate;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A cable, sheet or slab with one corner at the origin, fibres along x and sheets along y. Nodes are numbered with x
 * slowest. Where the spacing does not divide a length, the length is kept and gets the nearest whole number of cells.
 *
 * @param size one, two or three lengths of the tissue, in mm
 * @param bath the thickness of a bath beyond the last axis, in mm, or 0
 */
public record Box(double[] size, double spacing, double bath) {
    public static final int TISSUE_TAG = 1;
    public static final int BATH_TAG = 2;

    /**
     * The Kuhn triangulation of a cell, by dimension. Each simplex is a path from its lowest corner to its highest,
     * with positive orientation. Bit a of a corner is set if it is one step along axis a.
     */
    private static final int[][][] SIMPLICES = {
        {},
        {{0, 1}},
        {{0, 1, 3}, {0, 3, 2}},
        {{0, 1, 3, 7}, {0, 5, 1, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 6, 4, 7}}
    };

    /** The count is exact for any mesh that can be built, and saturates at {@link Long#MAX_VALUE}. */
    public long nodeCount() {
        return (long) ((cells(0) + 1) * (cells(1) + 1) * (cells(2) + 1));
    }

    /** The count is exact for any mesh that can be built, and saturates at {@link Long#MAX_VALUE}. */
    public long elementCount() {
        return (long) (SIMPLICES[size.length].length * cells(0) * Math.max(1, cells(1)) * Math.max(1, cells(2)));
    }

    /** A part of a box, with the numbers that its nodes and elements have in the whole. */
    public record Portion(Mesh mesh, long[] nodeIds, long[] elementIds) {}

    /** Returns how many planes of nodes cross one of the three axes. */
    public long planes(int axis) {
        return (long) cells(axis) + 1;
    }

    /** Returns how many of those planes, which come first, hold tissue. */
    public long tissuePlanes(int axis) {
        return axis < size.length ? (long) cellsIn(size[axis]) + 1 : 1;
    }

    public Mesh mesh() {
        return portion(IntStream.range(0, 3)
                        .mapToObj(axis -> LongStream.range(0, planes(axis)).toArray())
                        .toArray(long[][]::new))
                .mesh();
    }

    /**
     * Returns the nodes where the given planes of each axis meet, in ascending order, and the cells that have all their
     * corners.
     */
    public Portion portion(long[][] planes) {
        int ny = planes[1].length;
        int nz = planes[2].length;
        long[] nodeIds = new long[Math.toIntExact((long) planes[0].length * ny * nz)];
        double[] coordinates = new double[3 * nodeIds.length];
        for (int node = 0; node < nodeIds.length; node++) {
            long i = planes[0][node / nz / ny];
            long j = planes[1][node / nz % ny];
            long k = planes[2][node % nz];
            nodeIds[node] = (i * planes(1) + j) * planes(2) + k;
            new Vector3(position(0, i), position(1, j), position(2, k)).store(coordinates, node);
        }

        int[][] simplices = SIMPLICES[size.length];
        int[][] layers = IntStream.range(0, 3)
                .mapToObj(axis -> layers(axis, planes[axis]))
                .toArray(int[][]::new);
        int elements =
                Math.toIntExact((long) simplices.length * layers[0].length * layers[1].length * layers[2].length);
        int corners = size.length + 1;
        int[] offsets = IntStream.range(0, 8)
                .map(corner -> ((corner & 1) * ny + ((corner >> 1) & 1)) * nz + (corner >> 2))
                .toArray();
        int last = size.length - 1;
        int[] connectivity = new int[corners * elements];
        int[] tags = new int[elements];
        long[] elementIds = new long[elements];
        int[] at = new int[3];
        for (int cell = 0, element = 0; element < elements; cell++) {
            int row = cell / layers[2].length;
            at[0] = layers[0][row / layers[1].length];
            at[1] = layers[1][row % layers[1].length];
            at[2] = layers[2][cell % layers[2].length];
            int origin = (at[0] * ny + at[1]) * nz + at[2];
            long id = 0;
            for (int axis = 0; axis < size.length; axis++) {
                id = id * (planes(axis) - 1) + planes[axis][at[axis]];
            }
            int tag = planes[last][at[last]] + 1 < tissuePlanes(last) ? TISSUE_TAG : BATH_TAG;
            for (int s = 0; s < simplices.length; s++, element++) {
                for (int c = 0; c < corners; c++) {
                    connectivity[corners * element + c] = origin + offsets[simplices[s][c]];
                }
                tags[element] = tag;
                elementIds[element] = id * simplices.length + s;
            }
        }
        int[] starts = IntStream.rangeClosed(0, elements).map(e -> corners * e).toArray();
        return new Portion(
                new Mesh(coordinates, starts, connectivity, tags, unitVectors(0, elements), unitVectors(1, elements)),
                nodeIds,
                elementIds);
    }

    /** Returns the indices in a list of planes at which a layer of cells begins. */
    private int[] layers(int axis, long[] planes) {
        return IntStream.range(0, planes.length)
                .filter(k -> axis >= size.length || (k + 1 < planes.length && planes[k + 1] == planes[k] + 1))
                .toArray();
    }

    private double position(int axis, long plane) {
        if (axis >= size.length) {
            return 0;
        }
        double length = size[axis];
        double tissue = cellsIn(length);
        double i = (double) plane;
        return i <= tissue ? length * (i / tissue) : length + bath * ((i - tissue) / cellsIn(bath));
    }

    /** The count is a double, so that it cannot overflow before too fine a box is refused. */
    private double cells(int axis) {
        if (axis >= size.length) {
            return 0;
        }
        return cellsIn(size[axis]) + (axis == size.length - 1 && bath > 0 ? cellsIn(bath) : 0);
    }

    private double cellsIn(double length) {
        return Math.max(1, Math.floor(length / spacing + 0.5));
    }

    private static float[] unitVectors(int axis, int elements) {
        float[] vectors = new float[3 * elements];
        for (int element = 0; element < elements; element++) {
            vectors[3 * element + axis] = 1;
        }
        return vectors;
    }
}
