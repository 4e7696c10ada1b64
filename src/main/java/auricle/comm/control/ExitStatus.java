package auricle.comm.control;

/**
 * How a rank or a whole job ended.
 *
 * @param status the exit status
 * @param message for the user; empty after success
 */
public record ExitStatus(int status, String message) {
    public static final ExitStatus DONE = new ExitStatus(0, "");

    public static ExitStatus failure(String message) {
        return new ExitStatus(1, message);
    }

    public boolean failed() {
        return status != 0;
    }
}
