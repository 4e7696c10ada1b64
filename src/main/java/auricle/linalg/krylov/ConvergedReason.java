package auricle.linalg.krylov;

/** The reason why a linear solve stopped. */
public enum ConvergedReason {
    TOLERANCE_MET(true, "the residual met the tolerance"),
    ROUNDING_LEVEL(true, "the residual is at the level of rounding"),
    ITERATION_LIMIT(false, "it reached the iteration limit"),
    BREAKDOWN(false, "the matrix or the preconditioner is singular or indefinite"),
    NOT_FINITE(false, "the residual is not finite");

    private final boolean converged;
    private final String description;

    ConvergedReason(boolean converged, String description) {
        this.converged = converged;
        this.description = description;
    }

    public boolean converged() {
        return converged;
    }

    public String description() {
        return description;
    }
}
