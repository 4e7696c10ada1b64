package auricle.mesh.format.raw;

import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.Comparator;

/** Programs that write CARP files disagree on which corners of a prism's or hexahedron's lid lie over which. */
final class TopFaceOrdering {
    private static final int[][] PRISM = {{3, 5, 4}, {4, 3, 5}, {3, 4, 5}};
    private static final int[][] HEXAHEDRON = {{4, 7, 6, 5}, {4, 5, 6, 7}};

    private TopFaceOrdering() {}

    /** Takes the order with the least sum of squared upright edges, which no shear of the element changes. */
    static void align(RawCells cells) {
        int[] corners = cells.corners();
        for (int element = 0; element < cells.count(); element++) {
            ElementType shape = cells.shape(element);
            if (shape == ElementType.PRISM || shape == ElementType.HEXAHEDRON) {
                int start = cells.starts()[element];
                int[] nodes = Arrays.copyOfRange(corners, start, start + shape.corners());
                int[] best = Arrays.stream(shape == ElementType.PRISM ? PRISM : HEXAHEDRON)
                        .min(Comparator.comparingDouble(lid -> squares(cells, nodes, lid)))
                        .orElseThrow();
                for (int k = 0; k < best.length; k++) {
                    corners[start + best.length + k] = nodes[best[k]];
                }
            }
        }
    }

    private static double squares(RawCells cells, int[] nodes, int[] lid) {
        double sum = 0;
        for (int k = 0; k < lid.length; k++) {
            Vector3 edge = cells.point(nodes[lid[k]]).minus(cells.point(nodes[k]));
            sum += edge.dot(edge);
        }
        return sum;
    }
}
