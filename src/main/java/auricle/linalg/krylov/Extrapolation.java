package auricle.linalg.krylov;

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
        combine(WEIGHTS[known], solutions[0], solutions[1], solutions[2], guess);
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

    private static void combine(double[] weights, double[] first, double[] second, double[] third, double[] last) {
        double a = weights[0];
        double b = weights[1];
        double c = weights[2];
        double d = weights[3];
        for (int i = 0; i < last.length; i++) {
            last[i] = a * first[i] + b * second[i] + c * third[i] + d * last[i];
        }
    }
}
