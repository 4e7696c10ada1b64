package auricle.input;

/**
 * The file and line, or the option, that a value came from.
 *
 * @param source a file name, or a command-line option with its value
 * @param line counted from 1; 0 for the source as a whole
 */
public record SourceLocation(String source, long line) {
    public static SourceLocation of(Object source) {
        return new SourceLocation(source.toString(), 0);
    }

    @Override
    public String toString() {
        return line > 0 ? source + ", line " + line : source;
    }
}
