package auricle.linalg;

/** A preconditioner for one block, in single precision: half the bytes, and the Krylov method restores the digits. */
@FunctionalInterface
public interface ApproximateInverse {
    /** Collective. Sets x near the solution of A x = b, and keeps b. Both are {@linkplain Vectors#padded padded}. */
    void apply(float[] b, float[] x);
}
