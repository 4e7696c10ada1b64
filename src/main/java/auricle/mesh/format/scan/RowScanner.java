package auricle.mesh.format.scan;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/**
 * Reads a text file as rows of blank-separated fields, without making an object for each. Empty rows, and what follows
 * a {@code #}, are skipped.
 */
public final class RowScanner implements AutoCloseable {
    static final int MAX_FIELDS = 64;
    static final int MAX_LENGTH = 4096;
    private static final int MAX_QUOTED = 40;

    private final Path file;
    private final Reader text;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int limit;
    private long line;

    /** The row's fields without the blanks; field i runs from {@code bounds[i]} to {@code bounds[i + 1]}. */
    private final char[] row = new char[MAX_LENGTH];

    private final int[] bounds = new int[MAX_FIELDS + 1];
    private int size;

    public RowScanner(Path file) {
        this.file = file;
        text = TextFile.open(file);
    }

    /** Moves to the next row, if there is one. */
    public boolean next() {
        size = 0;
        while (size == 0 && hasText()) {
            line++;
            readLine();
        }
        return size > 0;
    }

    /** Moves to the first row. */
    public void first() {
        if (!next()) {
            throw new BadInputException(SourceLocation.of(file), "is empty", "Export or copy the file again.");
        }
    }

    /** Reads a first row that says how many rows of {@code items} follow. */
    public int count(String items, int max) {
        first();
        if (size != 1 || !isNumber(0)) {
            throw fault(
                    "expected the number of " + items + ", found " + quoted(),
                    "Put that number alone on the first line.");
        }
        if (number(0) > max) {
            throw fault(quoted() + " " + items + " are beyond the limit of " + max, "Check the count.");
        }
        int count = integer(0);
        if (count < 1) {
            throw fault("announces " + count + " " + items, "Give at least one.");
        }
        return count;
    }

    /** Moves to the row with this index, of the {@code count} that were announced. */
    public void nextOf(int index, int count, String items) {
        if (!next()) {
            throw fault(
                    "the file ends after " + index + " of the " + count + " " + items + " that it announces",
                    "Copy the file again if it was cut short, or correct the count on its first line.");
        }
    }

    public void requireEnd(int count, String items) {
        if (next()) {
            throw fault(
                    quoted() + " follows the " + count + " " + items + " that the file announces",
                    "Correct the count on the first line, or remove the extra lines.");
        }
    }

    public void requireSize(int min, int max, String expected, String fix) {
        if (size < min || size > max) {
            throw fault("expected " + expected + ", found " + quoted(), fix);
        }
    }

    public int size() {
        return size;
    }

    public String word(int field) {
        return new String(row, bounds[field], bounds[field + 1] - bounds[field]);
    }

    /** Returns whether the field is this ASCII word, in any letter case. */
    public boolean is(int field, String word) {
        boolean same = bounds[field + 1] - bounds[field] == word.length();
        for (int k = 0; same && k < word.length(); k++) {
            same = Character.toLowerCase(row[bounds[field] + k]) == Character.toLowerCase(word.charAt(k));
        }
        return same;
    }

    public boolean isNumber(int field) {
        return Double.isFinite(DecimalParser.parse(row, bounds[field], bounds[field + 1]));
    }

    public double number(int field) {
        double value = DecimalParser.parse(row, bounds[field], bounds[field + 1]);
        if (!Double.isFinite(value)) {
            throw fault(quote(word(field)) + " is not a finite number", "Write numbers as in 12, -0.5 or 1.5e3.");
        }
        return value;
    }

    /** Reads an integer, which may be written as 11.0 or 1.1e1. */
    public int integer(int field) {
        double value = number(field);
        if (value != (int) value) {
            throw fault(quote(word(field)) + " is not a whole number of 32 bits", "Check the columns of this line.");
        }
        return (int) value;
    }

    /** Returns an error at this row. A spreadsheet's commas, semicolons or quotes take precedence as the cause. */
    public BadInputException fault(String cause, String fix) {
        SourceLocation location = new SourceLocation(file.toString(), line);
        if (new String(row, 0, bounds[size]).chars().anyMatch(c -> ",;\"".indexOf(c) >= 0)) {
            return new BadInputException(
                    location,
                    quoted() + " has a comma, semicolon or quotation mark",
                    "Separate values by blanks alone, and write decimals with a point.");
        }
        return new BadInputException(location, cause, fix);
    }

    public String quoted() {
        var fields = new StringBuilder();
        for (int field = 0; field < size; field++) {
            fields.append(' ').append(word(field));
        }
        return quote(fields.toString().strip());
    }

    private static String quote(String text) {
        String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
        return "'" + shown.replaceAll("\\p{C}", "?") + "'";
    }

    private void readLine() {
        int length = 0;
        boolean inField = false;
        boolean inComment = false;
        while (hasText()) {
            char c = buffer[position++];
            if (c == '\n') {
                return;
            }
            inComment |= c == '#';
            if (inComment || c <= ' ' || (c > '~' && Character.isSpaceChar(c))) {
                inField = false;
            } else if (length == MAX_LENGTH || (size == MAX_FIELDS && !inField)) {
                throw fault(
                        "the line is beyond the limit of " + MAX_FIELDS + " values and " + MAX_LENGTH + " characters",
                        "Give each node or element a line of its own.");
            } else {
                size += inField ? 0 : 1;
                inField = true;
                row[length++] = c;
                bounds[size] = length;
            }
        }
    }

    private boolean hasText() {
        return position < limit || refill();
    }

    private boolean refill() {
        try {
            position = 0;
            limit = text.read(buffer);
            return limit > 0;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @Override
    public void close() {
        try {
            text.close();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private BadInputException unreadable(IOException failure) {
        return new BadInputException(
                SourceLocation.of(file), "cannot be read (" + failure.getMessage() + ")", "Check the disk.");
    }
}
