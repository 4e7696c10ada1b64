package auricle.store;

import auricle.comm.Communicator;
import auricle.input.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A table of numbers in RFC 4180 form that grows by rows. Rank 0 writes it, and on other ranks it does nothing. */
public final class CsvFile {
    private static final int DIGITS = 12;

    private final boolean writes;
    private final String name;
    private final int columns;
    private Path path;

    /** This text is written with the first rows: the header, or restored content. */
    private String start;

    private long length;

    public CsvFile(Communicator comm, String name, List<String> header) {
        this(comm.rank() == 0, name, header);
    }

    /** Writes a whole file from this rank. The values are its rows, one after another. */
    public static void write(Path file, List<String> header, double[] values) {
        new CsvFile(true, file.toString(), header).append(values, values.length);
    }

    private CsvFile(boolean writes, String name, List<String> header) {
        this.writes = writes;
        this.name = name;
        path = Path.of(name);
        columns = header.size();
        start = header.stream().map(CsvFile::text).collect(Collectors.joining(",", "", "\n"));
    }

    /** Sets the folder. Nothing is written before the first rows. */
    public void open(Path folder) {
        path = folder.resolve(name);
    }

    /** Resets the file to what {@link #content} once returned. */
    public void restore(String content) {
        start = content;
        length = 0;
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
        if (!writes) {
            return;
        }
        if (length == 0) {
            Disk.replace(path, file -> length = Disk.write(file, 0, start));
        }
        StringBuilder lines = new StringBuilder();
        for (int k = 0; k < count; k++) {
            lines.append(Numbers.rounded(values[k], DIGITS)).append((k + 1) % columns == 0 ? '\n' : ',');
        }
        Disk.edit(path, file -> length = Disk.write(file, length, lines.toString()));
    }

    /** Escapes a text field. A leading apostrophe keeps a spreadsheet from taking it for a formula. */
    public static String text(String field) {
        String inert = field.matches("(?s)\\s*[=+@-].*|[\t\r].*") ? "'" + field : field;
        return inert.matches("[^\",;\t\r\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
