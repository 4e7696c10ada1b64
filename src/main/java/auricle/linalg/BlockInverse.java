package auricle.linalg;

/** An approximate inverse that also multiplies by its matrix, from the entries that it holds anyway. */
public interface BlockInverse extends ApproximateInverse {
    /** Collective. r = b - A x. */
    void residual(float[] b, float[] x, float[] r);
}
