package auricle.linalg;

/** An approximate inverse of a block system, on vectors in single precision that have an array for each block. */
@FunctionalInterface
public interface Preconditioner {
    /** Collective. Sets z to an approximate solution of A z = v, and {@code residual} to v - A z. */
    void apply(float[][] v, float[][] z, float[][] residual);
}
