package auricle.linalg.krylov;

import auricle.linalg.Vectors;

/** The first guess for a sequence of solves at equal steps: the cubic through the last four solutions. */
public final class Extrapolation {
    /** Row n weighs the last n solutions, the oldest first. */
    private static final double[][] WEIGHTS = {{0}, {1}, {-1, 2}, {1, -3, 3}, {-1, 4, -6, 4}};

    private static final int DEPTH = WEIGHTS.length - 1;

    /** The newest first. */
    private final double[][] solutions;

    private final double[] weights = new double[DEPTH];
    private int known;

    public Extrapolation(int length) {
        solutions = new double[DEPTH][length];
    }

    /** The next guess. The caller solves in place, which makes it the latest solution. */
    public double[] next() {
        // The guess takes the place of the oldest solution.
        double[] guess = solutions[DEPTH - 1];
        int others = Math.min(known, DEPTH - 1);
        for (int age = 0; age < others; age++) {
            weights[age] = WEIGHTS[known][known - 1 - age];
        }
        Vectors.combine(solutions, others, weights, known == DEPTH ? WEIGHTS[DEPTH][0] : 0, guess);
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
