package auricle.store;

import auricle.input.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A table of numbers in RFC 4180 form that grows by rows. One rank writes it. */
public final class CsvFile {
    private static final int DIGITS = 12;

    private final Path path;
    private final int columns;

    /** Written with the first rows. */
    private String start;

    private long length;

    public CsvFile(Path path, List<String> header) {
        this.path = path;
        columns = header.size();
        start = header.stream().map(CsvFile::text).collect(Collectors.joining(",", "", "\n"));
    }

    /** Makes the file begin with what {@link #content} once gave. */
    public void restore(String content) {
        start = content;
    }

    public String content() {
        try {
            return length == 0 ? start : Files.readString(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds the first {@code count} values, which are whole rows one after another. */
    public void append(double[] values, int count) {
        if (length == 0) {
            Disk.replace(path, file -> length = Disk.write(file, 0, start));
        }
        StringBuilder lines = new StringBuilder();
        for (int k = 0; k < count; k++) {
            lines.append(Numbers.rounded(values[k], DIGITS)).append((k + 1) % columns == 0 ? '\n' : ',');
        }
        Disk.edit(path, file -> length = Disk.write(file, length, lines.toString()));
    }

    /** A field that stays text. An apostrophe keeps a spreadsheet from taking it for a formula. */
    public static String text(String field) {
        String inert = field.matches("(?s)\\s*[=+@-].*|[\t\r].*") ? "'" + field : field;
        return inert.matches("[^\",;\t\r\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
