package auricle.mesh.generate;

import auricle.mesh.Mesh;
import java.util.stream.IntStream;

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
     * By dimension, the simplices of a cell, each a path from its lowest corner to its highest, with positive
     * orientation. Bit a of a corner is set if it is one step along axis a.
     */
    private static final int[][][] SIMPLICES = {
        {},
        {{0, 1}},
        {{0, 1, 3}, {0, 3, 2}},
        {{0, 1, 3, 7}, {0, 5, 1, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 6, 4, 7}}
    };

    /** Exact for any mesh that can be built; at most {@link Long#MAX_VALUE}. */
    public long nodeCount() {
        return (long) ((cells(0) + 1) * (cells(1) + 1) * (cells(2) + 1));
    }

    /** Exact for any mesh that can be built; at most {@link Long#MAX_VALUE}. */
    public long elementCount() {
        return (long) (SIMPLICES[size.length].length * cells(0) * Math.max(1, cells(1)) * Math.max(1, cells(2)));
    }

    public Mesh mesh() {
        int[][] simplices = SIMPLICES[size.length];
        int elements = Math.toIntExact(elementCount());
        int corners = size.length + 1;
        int[] layers =
                IntStream.range(0, 3).map(a -> (int) Math.max(1, cells(a))).toArray();
        int[] offsets = IntStream.range(0, 8)
                .map(corner -> node(corner & 1, (corner >> 1) & 1, corner >> 2))
                .toArray();
        int last = size.length - 1;
        int tissueLayers = (int) cellsIn(size[last]);
        int[] connectivity = new int[corners * elements];
        int[] tags = new int[elements];
        for (int cell = 0, element = 0; element < elements; cell++) {
            int row = cell / layers[2];
            int origin = node(row / layers[1], row % layers[1], cell % layers[2]);
            int tag = cell % layers[last] < tissueLayers ? TISSUE_TAG : BATH_TAG;
            for (int[] simplex : simplices) {
                for (int c = 0; c < corners; c++) {
                    connectivity[corners * element + c] = origin + offsets[simplex[c]];
                }
                tags[element++] = tag;
            }
        }
        int[] starts = IntStream.rangeClosed(0, elements).map(e -> corners * e).toArray();
        return new Mesh(coordinates(), starts, connectivity, tags, along(0, elements), along(1, elements));
    }

    private int node(int i, int j, int k) {
        return (i * ((int) cells(1) + 1) + j) * ((int) cells(2) + 1) + k;
    }

    private double[] coordinates() {
        double[] coordinates = new double[Math.toIntExact(3 * nodeCount())];
        double[] ys = planes(1);
        double[] zs = planes(2);
        int k = 0;
        for (double x : planes(0)) {
            for (double y : ys) {
                for (double z : zs) {
                    coordinates[k++] = x;
                    coordinates[k++] = y;
                    coordinates[k++] = z;
                }
            }
        }
        return coordinates;
    }

    private double[] planes(int axis) {
        if (axis >= size.length) {
            return new double[] {0};
        }
        double length = size[axis];
        double tissue = cellsIn(length);
        return IntStream.rangeClosed(0, (int) cells(axis))
                .mapToDouble(i -> i <= tissue ? length * (i / tissue) : length + bath * ((i - tissue) / cellsIn(bath)))
                .toArray();
    }

    /** A double, so that the count of an absurdly fine box cannot overflow before it is refused. */
    private double cells(int axis) {
        if (axis >= size.length) {
            return 0;
        }
        return cellsIn(size[axis]) + (axis == size.length - 1 && bath > 0 ? cellsIn(bath) : 0);
    }

    private double cellsIn(double length) {
        return Math.max(1, Math.floor(length / spacing + 0.5));
    }

    private static float[] along(int axis, int elements) {
        float[] vectors = new float[3 * elements];
        for (int element = 0; element < elements; element++) {
            vectors[3 * element + axis] = 1;
        }
        return vectors;
    }
}
