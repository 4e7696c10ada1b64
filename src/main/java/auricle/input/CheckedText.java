package auricle.input;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** Passes decoded text on with plain line ends and no byte-order marks, and refuses what is not text. */
final class CheckedText extends Reader {
    /** A decoder substitutes this replacement character for bytes that it cannot read. */
    static final char UNDECODED = 0xFFFD;

    static final int MAX_LINE = 1 << 24;

    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Reader source;
    private final Path file;
    private long line = 1;
    private int column;
    private boolean inComment;
    private boolean afterReturn;

    CheckedText(Reader source, Path file) {
        this.source = source;
        this.file = file;
    }

    static BadInputException undecodable(SourceLocation location) {
        return new BadInputException(
                location,
                "has bytes that are not UTF-8, as in a legacy code page or a binary file",
                "Save the file as UTF-8 text.");
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int kept = 0;
        while (kept == 0 && length > 0) {
            int count = source.read(buffer, offset, length);
            if (count < 0) {
                return -1;
            }
            kept = clean(buffer, offset, offset + count);
        }
        return kept;
    }

    private int clean(char[] buffer, int from, int to) {
        int end = from;
        for (int i = from; i < to; i++) {
            char c = buffer[i];
            if (c == '\r' || (c == '\n' && !afterReturn)) {
                buffer[end++] = '\n';
                line++;
                column = 0;
                inComment = false;
            } else if (c != '\n' && c != BYTE_ORDER_MARK && c != DOS_END_OF_FILE) {
                check(c);
                buffer[end++] = c;
            }
            afterReturn = c == '\r';
        }
        return end - from;
    }

    private void check(char c) {
        inComment |= c == '#';
        if (c < '\t') {
            throw new BadInputException(
                    location(), "holds binary data, not text", "Check that this is the right file.");
        }
        if (c == UNDECODED && !inComment) {
            throw undecodable(location());
        }
        if (++column > MAX_LINE) {
            throw new BadInputException(
                    location(),
                    "the line is longer than the limit of " + MAX_LINE + " characters",
                    "Check that this is the right file.");
        }
    }

    private SourceLocation location() {
        return new SourceLocation(file.toString(), line);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
