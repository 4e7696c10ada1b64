package auricle.linalg.krylov;

import auricle.linalg.Vectors;

/** The initial guess for a sequence of solves at equal steps: the cubic through the last four solutions. */
public final class Extrapolation {
    /** Row n holds the weights of the last n solutions, newest first. */
    private static final double[][] WEIGHTS = {{0, 0, 0, 0}, {1, 0, 0, 0}, {2, -1, 0, 0}, {3, -3, 1, 0}, {4, -6, 4, -1}
    };

    private static final int DEPTH = 4;

    /** The solutions are stored newest first. */
    private final double[][] solutions;

    private int known;

    public Extrapolation(int length) {
        solutions = new double[DEPTH][length];
    }

    /** Returns the next guess. The caller solves in place, which makes it the latest solution. */
    public double[] next() {
        // The guess overwrites the oldest solution.
        double[] guess = solutions[DEPTH - 1];
        Vectors.combine(WEIGHTS[known], solutions);
        System.arraycopy(solutions, 0, solutions, 1, DEPTH - 1);
        solutions[0] = guess;
        known = Math.min(known + 1, DEPTH);
        return guess;
    }

    /** Returns the number of solutions that the next guess is made from. */
    public int known() {
        return known;
    }

    /** Discards the history, as is needed after a jump in the right-hand side. */
    public void forget() {
        known = 0;
    }
}
