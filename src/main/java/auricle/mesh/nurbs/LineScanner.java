package auricle.mesh.nurbs;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.IntStream;

/** Reads a small text file line by line as words, and skips comments and blank lines. */
final class LineScanner {
    private final Path file;
    private final Iterator<String> lines;
    private int lineNumber;
    private String[] words = {};

    LineScanner(Path file, String text) {
        this.file = file;
        lines = text.lines().iterator();
        advance();
    }

    boolean hasLine() {
        return words.length > 0;
    }

    boolean startsWith(String word) {
        return hasLine() && words[0].equalsIgnoreCase(word);
    }

    boolean isNumeric() {
        return hasLine() && !Double.isNaN(Numbers.parse(words[0]));
    }

    /** Returns the number of words in the current line. */
    int size() {
        return words.length;
    }

    /** Returns a word of the current line, which is empty beyond the line's end. */
    String word(int index) {
        return index < words.length ? words[index] : "";
    }

    SourceLocation location() {
        return new SourceLocation(file.toString(), lineNumber);
    }

    void advance() {
        words = new String[0];
        while (words.length == 0 && lines.hasNext()) {
            lineNumber++;
            String line = lines.next().split("#", -1)[0].strip();
            words = line.isEmpty() ? words : line.split("\\s+", -1);
        }
    }

    /** Parses the current line's words from this index on. */
    double[] numbers(int from) {
        return IntStream.range(from, words.length).mapToDouble(this::number).toArray();
    }

    /** Reads a line of exactly this many numbers, and moves to the next. */
    double[] take(int count, String what) {
        if (words.length != count) {
            throw fault(
                    (hasLine() ? "has " + Numbers.counted(words.length, "value") : "ends") + " where " + count
                            + " are expected for " + what,
                    "Check the counts, and that the file is whole.");
        }
        double[] values = numbers(0);
        advance();
        return values;
    }

    int integer(int index, int min, int max, String what) {
        double value = number(index);
        if (value != Math.rint(value) || value < min || value > max) {
            throw fault(what + " cannot be " + word(index), "Give a whole number from " + min + " to " + max + ".");
        }
        return (int) value;
    }

    BadInputException fault(String cause, String fix) {
        return new BadInputException(location(), cause, fix);
    }

    private double number(int index) {
        double value = Numbers.parse(word(index));
        if (Double.isNaN(value)) {
            throw fault(
                    index < words.length ? Names.quote(word(index)) + " is not a number" : "a number is missing",
                    "Separate numbers by blanks, and write them with a decimal point.");
        }
        return value;
    }
}
