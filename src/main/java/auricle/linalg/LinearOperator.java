package auricle.linalg;

/** A distributed linear map, or a preconditioner that approximates its inverse. Applying it is collective. */
@FunctionalInterface
public interface LinearOperator {
    /** y = A x, on this rank's rows of both vectors. */
    void apply(double[] x, double[] y);
}
