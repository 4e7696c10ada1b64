package auricle.tissue;

/** What the steps so far have cost this rank. */
public final class Effort {
    private long cellNanos;
    private long linearNanos;
    private long iterations;
    private int mostIterations;
    private int solves;

    void add(long cellNanos, long linearNanos, int iterations) {
        this.cellNanos += cellNanos;
        this.linearNanos += linearNanos;
        this.iterations += iterations;
        mostIterations = Math.max(mostIterations, iterations);
        solves++;
    }

    public double cellSeconds() {
        return cellNanos * 1e-9;
    }

    /** With the right-hand side and the first guess. */
    public double linearSeconds() {
        return linearNanos * 1e-9;
    }

    public double meanIterations() {
        return (double) iterations / Math.max(1, solves);
    }

    public int mostIterations() {
        return mostIterations;
    }
}
