package auricle.tissue.discrete;

import auricle.partition.Checkpointable;
import auricle.partition.SavedState;

/** What the steps so far have cost this rank. Iterations are saved with the state, and seconds are not. */
public final class SolverStatistics implements Checkpointable {
    private long cellNanos;
    private long linearNanos;
    private long iterations;
    private int maxIterations;
    private int iterationsOfStep;
    private int steps;

    public void addCellTime(long nanos) {
        cellNanos += nanos;
    }

    public void addLinearTime(long nanos) {
        linearNanos += nanos;
    }

    public void addIterations(int count) {
        iterationsOfStep += count;
    }

    void endStep() {
        iterations += iterationsOfStep;
        maxIterations = Math.max(maxIterations, iterationsOfStep);
        iterationsOfStep = 0;
        steps++;
    }

    public double cellSeconds() {
        return cellNanos * 1e-9;
    }

    /** The time for diffusion, which includes the right-hand side and the initial guess of each solve. */
    public double linearSeconds() {
        return linearNanos * 1e-9;
    }

    public long iterations() {
        return iterations;
    }

    public double meanIterations() {
        return (double) iterations / Math.max(1, steps);
    }

    /** The most Krylov iterations in one step. */
    public int maxIterations() {
        return maxIterations;
    }

    @Override
    public void save(SavedState.Writer saved) {
        saved.numbers("iterations", (double) iterations, maxIterations, steps);
    }

    @Override
    public void restore(SavedState.Reader saved) {
        double[] counts = saved.numbers("iterations");
        iterations = (long) counts[0];
        maxIterations = (int) counts[1];
        steps = (int) counts[2];
    }
}
