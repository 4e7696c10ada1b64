package auricle.mesh.format.vtk;

import auricle.input.Numbers;
import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.raw.GridPieces;
import auricle.mesh.format.raw.RawMesh;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A list of cells, as VTK's formats store it.
 *
 * @param ends where each cell's points end in the connectivity
 */
record VtkCells(double[] ends, double[] connectivity) {
    /** The types that stand for the lists of polygonal data, in the order in which its cells are numbered. */
    static final int[] POLYDATA_TYPES = {2, 4, 7, 6};

    private static final int[] PIXEL = {0, 1, 3, 2};
    private static final int[] VOXEL = {0, 1, 3, 2, 4, 5, 7, 6};

    /** Gives the point count of each cell type that has a fixed one, and 0 for the others. */
    private static final int[] POINTS = {
        0, 1, 0, 2, 0, 3, 0, 0, 4, 4, 4, 8, 8, 6, 5, 0, 0, 0, 0, 0, 0, 3, 6, 8, 10, 20, 15, 13, 9, 27, 6, 12, 18, 24, 7,
        4, 0, 19
    };

    /** Adds the cells. {@code isGhost} counts from the piece's first cell, and {@code types} from this list's first. */
    void addTo(GridPieces pieces, RawMesh raw, IntToDoubleFunction types, IntPredicate isGhost) {
        int start = 0;
        for (int cell = 0; cell < ends.length; cell++) {
            int end = (int) ends[cell];
            if (end != ends[cell] || end < start || end > connectivity.length) {
                throw raw.fault(
                        "cell " + pieces.cellCount() + " (from 0) has the offset " + Numbers.brief(ends[cell])
                                + ", which is not between " + start + " and " + connectivity.length,
                        "Export the mesh again.");
            }
            double type = types.applyAsDouble(cell);
            if (type == 0 || isGhost.test(pieces.cellCount())) {
                pieces.skip();
            } else {
                add(pieces, raw, type, pieces.nodes(connectivity, start, end - start, 0));
            }
            start = end;
        }
        if (start != connectivity.length) {
            throw raw.fault(
                    "the cells use " + start + " of the " + connectivity.length + " numbers of their connectivity",
                    "Correct the counts, or export the mesh again.");
        }
    }

    private static void add(GridPieces pieces, RawMesh raw, double code, int[] nodes) {
        int type = code == (int) code ? (int) code : -1;
        if (type >= 0 && type < POINTS.length && POINTS[type] > 0 && POINTS[type] != nodes.length) {
            throw raw.fault(
                    "cell " + pieces.cellCount() + " (from 0) has " + nodes.length + " points, where VTK's type " + type
                            + " has " + POINTS[type],
                    "Check the cell types, or export the mesh again.");
        }
        switch (type) {
            case 1, 2 -> pieces.add(ElementType.VERTEX, nodes.length > 1 ? new int[] {nodes[0]} : nodes);
            case 4 -> pieces.addChain(ElementType.LINE, nodes);
            case 6 -> pieces.addChain(ElementType.TRIANGLE, nodes);
            case 7 -> pieces.add(ElementType.POLYGON, nodes);
            case 8 -> pieces.add(ElementType.QUAD, reordered(nodes, PIXEL));
            case 11 -> pieces.add(ElementType.HEXAHEDRON, reordered(nodes, VOXEL));
            // Each case lists the linear, quadratic, cubic, Lagrange and Bezier types. All begin with their corners.
            case 3, 21, 35, 68, 75 -> pieces.add(ElementType.LINE, nodes);
            case 5, 22, 34, 69, 76 -> pieces.add(ElementType.TRIANGLE, nodes);
            case 9, 23, 28, 30, 70, 77 -> pieces.add(ElementType.QUAD, nodes);
            case 10, 24, 71, 78 -> pieces.add(ElementType.TETRAHEDRON, nodes);
            case 12, 25, 29, 33, 72, 79 -> pieces.add(ElementType.HEXAHEDRON, nodes);
            case 13, 26, 31, 32, 73, 80 -> pieces.add(ElementType.PRISM, nodes);
            case 14, 27, 37, 74, 81 -> pieces.add(ElementType.PYRAMID, nodes);
            default ->
                throw raw.fault(
                        "cell " + pieces.cellCount() + " (from 0) has VTK's type " + Numbers.brief(code)
                                + (type == 42 ? " (polyhedron)" : "") + ", which is not supported",
                        "Apply ParaView's Tetrahedralize filter, and save the result.");
        }
    }

    private static int[] reordered(int[] nodes, int[] order) {
        int[] corners = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            corners[k] = nodes[order[k]];
        }
        return corners;
    }
}
