package auricle.mesh.format.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import auricle.input.BadInputException;
import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.Primitive;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import auricle.input.XmlElement;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;

/** Scans bytes that hold words, binary numbers or both, without regard to lines. */
public final class ByteCursor {
    public static final String COPY_AGAIN = "Copy the file again if it was cut short, or export it again.";

    private static final int MAX_WORD = 1024;
    private static final int NUMBERS_PER_BLOCK = 1 << 16;

    private final MemorySegment bytes;
    private final SourceLocation origin;
    private final MemoryBudget budget;
    private final char[] digits = new char[MAX_WORD];
    private long position;
    private boolean sawBinary;

    private ByteCursor(MemorySegment bytes, SourceLocation origin, MemoryBudget budget) {
        this.bytes = bytes;
        this.origin = origin;
        this.budget = budget;
    }

    public static ByteCursor ofText(XmlElement element, MemoryBudget budget) {
        return new ByteCursor(MemorySegment.ofArray(element.text().getBytes(UTF_8)), element.location(), budget);
    }

    /** Memory-maps a file for the duration of the reader's call. */
    public static <T> T overBytes(Path file, MemoryBudget budget, Function<ByteCursor, T> reader) {
        TextFile.requireOrdinary(file);
        try (FileChannel channel = FileChannel.open(file);
                Arena arena = Arena.ofConfined()) {
            MemorySegment bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
            return reader.apply(new ByteCursor(bytes, new SourceLocation(file.toString(), 1), budget));
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** Works as {@link #overBytes}, but skips a byte-order mark, and converts UTF-16 or UTF-32 to UTF-8. */
    public static <T> T overText(Path file, MemoryBudget budget, Function<ByteCursor, T> reader) {
        return overBytes(file, budget, in -> {
            if (in.at(0) == 0 || in.at(1) == 0 || in.at(0) >= 0xFE) {
                String text = TextFile.read(file, Integer.MAX_VALUE / 4).replaceFirst("^<\\?xml[^>\n]*>", "");
                return reader.apply(new ByteCursor(MemorySegment.ofArray(text.getBytes(UTF_8)), in.origin, budget));
            }
            in.seek(in.at(0) == 0xEF && in.at(1) == 0xBB && in.at(2) == 0xBF ? 3 : 0);
            return reader.apply(in);
        });
    }

    public long position() {
        return position;
    }

    public long remaining() {
        return bytes.byteSize() - position;
    }

    public void seek(long target) {
        if (target < 0 || target > bytes.byteSize()) {
            throw fault("data are said to lie at byte " + target + ", beyond the end of the file", COPY_AGAIN);
        }
        position = target;
    }

    /** Returns the next byte, or -1 at the end. */
    public int next() {
        return remaining() > 0 ? at(position++) : -1;
    }

    /** Moves past the next occurrence of ASCII text, or else to the end. */
    public boolean skipPast(String text) {
        for (; remaining() > 0; position++) {
            int same = 0;
            while (same < text.length() && at(position + same) == text.charAt(same)) {
                same++;
            }
            if (same == text.length()) {
                position += same;
                return true;
            }
        }
        return false;
    }

    /** Returns the next word, which is empty at the end of the data. */
    public String word() {
        long start = skipWord();
        return text(start, position);
    }

    /** Moves past the next word only if it is this one, in any letter case. */
    public boolean accept(String word) {
        long before = position;
        boolean same = word().equalsIgnoreCase(word);
        position = same ? position : before;
        return same;
    }

    /** Returns the rest of the line, stripped. The cursor stops right after the line, since binary data may follow. */
    public String line() {
        long start = position;
        while (remaining() > 0 && at(position) != '\n' && at(position) != '\r') {
            position++;
        }
        String line = text(start, position).strip();
        if (next() == '\r' && at(position) == '\n') {
            position++;
        }
        return line;
    }

    /** Reads numbers from text. They may include NaN and infinities. */
    public double[] numbers(long count, String what) {
        requireAvailable(count, (remaining() + 1) / 2, what);
        double[] values = budget.take(count, what);
        for (int k = 0; k < count; k++) {
            values[k] = number(what);
        }
        return values;
    }

    /** Reads the next word as a number. Messages call it {@code what}. */
    double number(String what) {
        long start = skipWord();
        if (start == position) {
            throw fault("the data end before " + what + " is complete", COPY_AGAIN);
        }
        int length = (int) Math.min(position - start, MAX_WORD);
        for (int i = 0; i < length; i++) {
            digits[i] = (char) at(start + i);
        }
        double value = length < MAX_WORD ? DecimalParser.parse(digits, 0, length) : Double.NaN;
        return Double.isNaN(value) ? nonFinite(text(start, position), what) : value;
    }

    /** Moves past blanks, and says whether nothing follows. */
    public boolean atEnd() {
        position = skipWord();
        return remaining() == 0;
    }

    /** Moves past blanks, and gives the byte that follows on this line, or -1. */
    public int peekInLine() {
        while (at(position) == ' ' || at(position) == '\t') {
            position++;
        }
        return at(position) < ' ' ? -1 : at(position);
    }

    /** Reads text that must hold these numbers and nothing else. */
    public double[] allNumbers(long count, String what) {
        double[] values = numbers(count, what);
        if (!word().isEmpty()) {
            throw fault(what + " has more than its " + count + " numbers", "Correct the count.");
        }
        return values;
    }

    public double[] numbers(Primitive type, ByteOrder order, long count, String what) {
        requireAvailable(count, remaining() / type.bytes(), what);
        double[] values = budget.take(count, what);
        for (int k = 0; k < count; ) {
            ByteBuffer block = take(Math.min(count - k, NUMBERS_PER_BLOCK) * type.bytes());
            for (block.order(order); block.hasRemaining(); k++) {
                values[k] = type.next(block);
            }
        }
        return values;
    }

    /** Returns the next bytes as a big-endian buffer. */
    public ByteBuffer take(long count) {
        sawBinary = true;
        if (count < 0 || count > Math.min(remaining(), Integer.MAX_VALUE - Long.BYTES)) {
            throw fault("expected " + count + " more bytes, but " + remaining() + " are left", COPY_AGAIN);
        }
        position += count;
        return bytes.asSlice(position - count, count).asByteBuffer();
    }

    /** Returns an error that names the line or, once binary data have been read, the byte offset. */
    public BadInputException fault(String cause, String fix) {
        if (sawBinary) {
            return new BadInputException(SourceLocation.of(origin.source() + ", byte " + position), cause, fix);
        }
        long line = origin.line();
        for (long k = 0; k < position - 1; k++) {
            line += at(k) == '\n' || (at(k) == '\r' && at(k + 1) != '\n') ? 1 : 0;
        }
        return new BadInputException(new SourceLocation(origin.source(), line), cause, fix);
    }

    private void requireAvailable(long count, long available, String what) {
        if (count > available) {
            throw fault(what + " should have " + Numbers.counted(count, "number") + ", but ends too soon", COPY_AGAIN);
        }
    }

    private double nonFinite(String word, String what) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "nan", "-nan", "+nan", "nan(ind)", "-nan(ind)" -> Double.NaN;
            case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default ->
                throw fault(
                        "expected a number for " + what + ", found " + Names.quote(word),
                        "Check the count, and write numbers as in 12, -0.5 or 1.5e3.");
        };
    }

    /** Returns where the word began. */
    private long skipWord() {
        while (remaining() > 0 && at(position) <= ' ') {
            position++;
        }
        long start = position;
        while (at(position) > ' ') {
            position++;
        }
        return start;
    }

    private String text(long from, long to) {
        return new String(bytes.asSlice(from, Math.min(to - from, MAX_WORD)).toArray(ValueLayout.JAVA_BYTE), UTF_8);
    }

    private int at(long index) {
        return index < bytes.byteSize() ? Byte.toUnsignedInt(bytes.get(ValueLayout.JAVA_BYTE, index)) : -1;
    }
}
