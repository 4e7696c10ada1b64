package auricle.tissue.discrete;

import auricle.partition.SavedState;

/** What the steps so far have cost this rank. */
public final class SolverStatistics {
    private long cellNanos;
    private long linearNanos;
    private long iterations;
    private int mostIterations;
    private int ofThisStep;
    private int steps;

    public void addCells(long nanos) {
        cellNanos += nanos;
    }

    public void addLinear(long nanos) {
        linearNanos += nanos;
    }

    public void addIterations(int count) {
        ofThisStep += count;
    }

    public void endStep() {
        iterations += ofThisStep;
        mostIterations = Math.max(mostIterations, ofThisStep);
        ofThisStep = 0;
        steps++;
    }

    /** Iterations count for the whole run; seconds do not carry over. */
    public void save(SavedState.Writer saved) {
        saved.numbers("iterations", (double) iterations, mostIterations, steps);
    }

    public void restore(SavedState.Reader saved) {
        double[] counts = saved.numbers("iterations");
        iterations = (long) counts[0];
        mostIterations = (int) counts[1];
        steps = (int) counts[2];
    }

    public double cellSeconds() {
        return cellNanos * 1e-9;
    }

    /** With the right-hand side and the first guess. */
    public double linearSeconds() {
        return linearNanos * 1e-9;
    }

    public double meanIterations() {
        return (double) iterations / Math.max(1, steps);
    }

    public int mostIterations() {
        return mostIterations;
    }
}
