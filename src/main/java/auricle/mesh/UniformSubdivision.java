package auricle.mesh;

import java.util.Arrays;

/**
 * The uniform (red) refinement of a simplex into 2, 4 or 8 children of the same orientation. A child's corner is
 * written 10 a + b, for the midpoint of the parent's corners a and b.
 */
public final class UniformSubdivision {
    private static final int[][] OF_LINE = {{0, 1}, {1, 11}};
    private static final int[][] OF_TRIANGLE = {{0, 1, 2}, {1, 11, 12}, {2, 12, 22}, {12, 2, 1}};

    /** The even permutations (a, b, c, d) that give the inner octahedron's three diagonals, from ab to cd. */
    private static final int[][] DIAGONALS = {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}};

    private static final int[][][] OF_TETRAHEDRON = Arrays.stream(DIAGONALS)
            .map(UniformSubdivision::childrenAroundDiagonal)
            .toArray(int[][][]::new);

    /** Of two equal diagonals, this favours the one between edges of like length, so that a box refines to a box. */
    private static final double TIE_BREAK = 1e-3;

    private UniformSubdivision() {}

    public static int count(int corners) {
        return 1 << (corners - 1);
    }

    /** Returns the corners of each child. The arrays are shared. */
    public static int[][] of(Mesh mesh, int element) {
        return switch (mesh.cornerCount(element)) {
            case 2 -> OF_LINE;
            case 3 -> OF_TRIANGLE;
            default -> OF_TETRAHEDRON[shortestDiagonal(mesh, element)];
        };
    }

    /**
     * The shortest diagonal keeps the quality from decaying. It joins the opposite edges with the largest sum of
     * squares.
     */
    private static int shortestDiagonal(Mesh mesh, int element) {
        int best = 0;
        double greatest = 0;
        for (int k = 0; k < DIAGONALS.length; k++) {
            double ab = length(mesh, element, DIAGONALS[k][0], DIAGONALS[k][1]);
            double cd = length(mesh, element, DIAGONALS[k][2], DIAGONALS[k][3]);
            double score = ab * ab + cd * cd + TIE_BREAK * ab * cd;
            if (score > greatest) {
                greatest = score;
                best = k;
            }
        }
        return best;
    }

    private static double length(Mesh mesh, int element, int a, int b) {
        return mesh.point(mesh.node(element, a))
                .minus(mesh.point(mesh.node(element, b)))
                .length();
    }

    private static int[][] childrenAroundDiagonal(int[] p) {
        int[] ring = {10 * p[0] + p[2], 10 * p[0] + p[3], 10 * p[1] + p[3], 10 * p[1] + p[2]};
        int[][] children = new int[8][];
        for (int k = 0; k < 4; k++) {
            children[k] = new int[] {10 * k, 10 * k + 1, 10 * k + 2, 10 * k + 3};
            children[4 + k] = new int[] {10 * p[0] + p[1], 10 * p[2] + p[3], ring[k], ring[(k + 1) % 4]};
        }
        return children;
    }
}
