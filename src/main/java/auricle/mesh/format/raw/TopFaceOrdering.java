package auricle.mesh.format.raw;

import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.Comparator;

/** Orders the top face of prisms and hexahedra, on which the programs that write CARP files disagree. */
final class TopFaceOrdering {
    private static final int[][] PRISM = {{3, 5, 4}, {4, 3, 5}, {3, 4, 5}};
    private static final int[][] HEXAHEDRON = {{4, 7, 6, 5}, {4, 5, 6, 7}};

    private TopFaceOrdering() {}

    /** Picks the order with the least sum of squared side edges. Shearing the element does not change that choice. */
    static void align(RawCells cells) {
        int[] corners = cells.corners();
        for (int element = 0; element < cells.count(); element++) {
            ElementType shape = cells.shape(element);
            if (shape == ElementType.PRISM || shape == ElementType.HEXAHEDRON) {
                int start = cells.starts()[element];
                int[] nodes = Arrays.copyOfRange(corners, start, start + shape.corners());
                int[] best = Arrays.stream(shape == ElementType.PRISM ? PRISM : HEXAHEDRON)
                        .min(Comparator.comparingDouble(top -> squaredSideEdges(cells, nodes, top)))
                        .orElseThrow();
                for (int k = 0; k < best.length; k++) {
                    corners[start + best.length + k] = nodes[best[k]];
                }
            }
        }
    }

    private static double squaredSideEdges(RawCells cells, int[] nodes, int[] top) {
        double sum = 0;
        for (int k = 0; k < top.length; k++) {
            Vector3 edge = cells.point(nodes[top[k]]).minus(cells.point(nodes[k]));
            sum += edge.dot(edge);
        }
        return sum;
    }
}
