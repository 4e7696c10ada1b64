package auricle.linalg;

/** An approximate inverse that also gives its residual, from the entries that it reads anyway. */
@FunctionalInterface
public interface BlockInverse {
    /** Collective. Sets x to an approximate solution of A x = b, and r to b - A x. */
    void apply(float[] b, float[] x, float[] r);
}
