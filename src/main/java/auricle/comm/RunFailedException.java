package auricle.comm;

/** A run that cannot go on, for a reason its message explains. A command prints that alone and exits with status 1. */
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunFailedException(String message) {
        super(message);
    }
}
