package auricle.store;

import auricle.input.Numbers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A table of numbers in RFC 4180 form that grows by rows. One rank writes it. */
public final class CsvFile {
    private static final int DIGITS = 12;

    private final Path path;
    private final int columns;
    private long length;

    public CsvFile(Path path, List<String> header) {
        this.path = path;
        columns = header.size();
        String line = header.stream().map(CsvFile::text).collect(Collectors.joining(",", "", "\n"));
        Disk.replace(path, line);
        length = line.getBytes(StandardCharsets.UTF_8).length;
    }

    /** Adds the first {@code count} values, which are whole rows one after another. */
    public void append(double[] values, int count) {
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
