package auricle.input;

/** A fault in what the user gave. A command prints the message alone and exits with status 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /**
     * The message reads "location: cause. Fix."
     *
     * @param cause what is wrong, in lower case and without a full stop
     * @param fix what most likely mends it, as a whole sentence
     */
    public BadInputException(SourceLocation location, String cause, String fix) {
        super(location + ": " + cause + ". " + fix);
    }
}
