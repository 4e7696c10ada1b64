package auricle.linalg.krylov;

import auricle.linalg.Vectors;

/** The first guess for a sequence of solves at equal steps: the cubic through the last four solutions. */
public final class Extrapolation {
    /** Row n weighs the last n solutions, the newest first. */
    private static final double[][] WEIGHTS = {{0, 0, 0, 0}, {1, 0, 0, 0}, {2, -1, 0, 0}, {3, -3, 1, 0}, {4, -6, 4, -1}
    };

    private static final int DEPTH = 4;

    /** The newest first. */
    private final double[][] solutions;

    private int known;

    public Extrapolation(int length) {
        solutions = new double[DEPTH][length];
    }

    /** The next guess. The caller solves in place, which makes it the latest solution. */
    public double[] next() {
        // The guess takes the place of the oldest solution.
        double[] guess = solutions[DEPTH - 1];
        Vectors.combine(WEIGHTS[known], solutions);
        System.arraycopy(solutions, 0, solutions, 1, DEPTH - 1);
        solutions[0] = guess;
        known = Math.min(known + 1, DEPTH);
        return guess;
    }

    /** The number of solutions that the next guess is made from. */
    public int known() {
        return known;
    }

    /** Discards the past, after a jump in the right-hand side. */
    public void forget() {
        known = 0;
    }
}
