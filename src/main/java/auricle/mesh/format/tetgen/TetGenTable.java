package auricle.mesh.format.tetgen;

import static auricle.input.Primitive.FLOAT64;

import auricle.input.BadInputException;
import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.Primitive;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.NumberStream;
import auricle.mesh.format.scan.RowScanner;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One file of a TetGen, Triangle or Chaste mesh: a line of counts, and then numbered rows. If that line ends in BIN, as
 * Chaste's may, the rows are little-endian and have no numbers.
 */
public abstract class TetGenTable {
    private static final Pattern BINARY = Pattern.compile("([\\d\\s]+)BIN");
    private static final int MAX_COUNTS = 4;

    /** Holds the counts of the first line, with zero for any that it leaves out. */
    private final double[] counts = new double[MAX_COUNTS];

    static void read(Path file, Consumer<TetGenTable> reader) {
        boolean wasBinary = MemoryBudget.spend(
                file,
                budget -> ByteCursor.overBytes(file, budget, in -> {
                    Optional<String> header = binaryHeader(in);
                    header.ifPresent(counts -> reader.accept(new Binary(in, counts)));
                    return header.isPresent();
                }));
        if (!wasBinary) {
            try (RowScanner rows = new RowScanner(file)) {
                reader.accept(new Text(rows));
            }
        }
    }

    /** Returns the counts of a binary file, and moves to its data. The result is empty for a text file. */
    public static Optional<String> binaryHeader(ByteCursor in) {
        String line = "";
        while (line.isEmpty() && in.remaining() > 0) {
            line = in.line().replaceFirst("(?s)#.*", "").strip();
        }
        Matcher header = BINARY.matcher(line);
        return header.matches() ? Optional.of(header.group(1).strip()) : Optional.empty();
    }

    /** Returns whether the data end here. Chaste ends its binary files with a comment. */
    static boolean atFooter(ByteCursor in) {
        return in.atEnd() || in.peekInLine() == '#';
    }

    int count(int position, int min, int max, String what) {
        double count = counts[position];
        if (count < min || count > max) {
            throw fault(
                    "the number of " + what + " is " + (long) count + ", not " + min + " to " + max,
                    "Check the counts on the first line.");
        }
        return (int) count;
    }

    /**
     * Reads a row and returns its number.
     *
     * @param leading how many of the values are coordinates or corners, which in binary have this type
     * @param allowsExtra whether the row may have further values
     */
    abstract long row(int index, int count, double[] values, int leading, Primitive type, boolean allowsExtra);

    abstract void requireEnd(int count);

    abstract BadInputException fault(String cause, String fix);

    private static final class Text extends TetGenTable {
        private final RowScanner rows;

        Text(RowScanner rows) {
            this.rows = rows;
            rows.first();
            rows.requireSize(1, MAX_COUNTS, "the counts", "Start the file with a line of counts, as TetGen does.");
            for (int k = 0; k < rows.size(); k++) {
                super.counts[k] = rows.integer(k);
            }
        }

        @Override
        long row(int index, int count, double[] values, int leading, Primitive type, boolean allowsExtra) {
            rows.nextOf(index, count, "rows");
            int size = 1 + values.length;
            if (rows.size() < size || (rows.size() > size && !allowsExtra)) {
                throw fault(
                        "expected the row's number and " + values.length + " values, found " + rows.quoted(),
                        "Check the counts on the first line.");
            }
            for (int k = 0; k < values.length; k++) {
                values[k] = k < leading && type != FLOAT64 ? rows.integer(k + 1) : rows.number(k + 1);
            }
            return rows.integer(0);
        }

        @Override
        void requireEnd(int count) {
            rows.requireEnd(count, "rows");
        }

        @Override
        BadInputException fault(String cause, String fix) {
            return rows.fault(cause, fix);
        }
    }

    private static final class Binary extends TetGenTable {
        private final NumberStream numbers;

        Binary(ByteCursor in, String header) {
            numbers = new NumberStream(in, ByteOrder.LITTLE_ENDIAN);
            String[] words = header.split("\\s+", -1);
            if (words.length > MAX_COUNTS) {
                throw in.fault("expected the counts, found " + Names.quote(header), ByteCursor.COPY_AGAIN);
            }
            for (int k = 0; k < words.length; k++) {
                super.counts[k] = Double.parseDouble(words[k]);
            }
        }

        @Override
        long row(int index, int count, double[] values, int leading, Primitive type, boolean allowsExtra) {
            for (int k = 0; k < values.length; k++) {
                values[k] = numbers.next(k < leading ? type : FLOAT64, "a value");
            }
            return index;
        }

        @Override
        void requireEnd(int count) {
            if (!atFooter(numbers.in())) {
                throw fault("more follows the " + count + " rows that the file announces", "Correct the count.");
            }
        }

        @Override
        BadInputException fault(String cause, String fix) {
            return numbers.in().fault(cause, fix);
        }
    }
}
