package auricle.store;

import auricle.hdf5.FileLayout;
import auricle.hdf5.Xdmf;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A kind of file that a run writes, known by its name and by its content.
 *
 * @param names a regular expression
 * @param atEnd whether it is written whole when a run ends or stops, so that a resumed run deletes it
 */
public record OutputFile(String names, Kind kind, Signature signature, boolean atEnd) {
    /** Files are deleted in this order, which never leaves a summary without its run or an index without its data. */
    public enum Kind {
        SUMMARY,
        CHECKPOINT,
        /** The case chooses the name, so another program's file of this pattern is left alone. */
        NAMED_BY_CASE,
        TEXT,
        HDF5,
        /** The case may be the very one that is running, so it is replaced and never deleted. */
        CASE
    }

    /** Tells whether Auricle wrote a file. */
    public interface Signature {
        boolean isIn(Path file) throws IOException;
    }

    private static final int HEAD_BYTES = 1 << 20;

    /** Returns a kind of file that is recognised by a mark near its beginning. */
    public static OutputFile marked(String names, Kind kind, String mark) {
        return new OutputFile(
                names,
                kind,
                file -> {
                    try (InputStream bytes = Files.newInputStream(file)) {
                        return new String(bytes.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8).contains(mark);
                    }
                },
                false);
    }

    /** Returns the kind of a CSV file whose first column is the time. */
    public static OutputFile timeSeries(String name) {
        return marked(Pattern.quote(name), Kind.TEXT, "time (ms)");
    }

    public static OutputFile xdmf(String baseNames) {
        return marked(baseNames + "\\.xdmf", Kind.TEXT, Xdmf.MARK);
    }

    public static OutputFile hdf5(String baseNames) {
        return new OutputFile(baseNames + "\\.h5", Kind.HDF5, FileLayout::made, false);
    }

    public OutputFile writtenAtEnd() {
        return new OutputFile(names, kind, signature, true);
    }
}
