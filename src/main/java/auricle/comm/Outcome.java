package auricle.comm;

/**
 * How a rank or a whole job ended.
 *
 * @param status the exit status
 * @param message for the user; empty after success
 */
public record Outcome(int status, String message) {
    public static final Outcome DONE = new Outcome(0, "");

    public static Outcome failure(String message) {
        return new Outcome(1, message);
    }

    public boolean failed() {
        return status != 0;
    }
}
