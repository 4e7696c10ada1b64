package auricle.mesh.format.carp;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.format.scan.RowScanner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Reads openCARP's lists of nodes: a count, a domain word, and then a node on each row. */
public final class VtxFile {
    private VtxFile() {}

    /** Returns the nodes, sorted and distinct. The domain word, the whole header and the path's ".vtx" are optional. */
    public static long[] read(Path path) {
        Path completed = Path.of(path + ".vtx");
        Path file = !Files.isRegularFile(path) && Files.exists(completed) ? completed : path;
        try (RowScanner rows = new RowScanner(file)) {
            rows.first();
            long first = number(rows);
            boolean hasDomain = rows.next() && rows.size() == 1 && (rows.is(0, "intra") || rows.is(0, "extra"));
            if (hasDomain) {
                rows.next();
            }
            LongStream.Builder list = LongStream.builder();
            for (; rows.size() > 0; rows.next()) {
                list.add(number(rows));
            }
            long[] rest = list.build().toArray();
            // A list has no header if its first number is not the count of the rest, and is in order with the second.
            boolean headerless = !hasDomain && (rest.length == 0 || (first != rest.length && first <= rest[0]));
            if (!headerless && first != rest.length) {
                throw new BadInputException(
                        SourceLocation.of(file),
                        "announces " + first + " nodes, but lists " + rest.length,
                        "Start the file with the number of nodes, and then a line with the word extra.");
            }
            return LongStream.concat(headerless ? LongStream.of(first) : LongStream.empty(), Arrays.stream(rest))
                    .sorted()
                    .distinct()
                    .toArray();
        }
    }

    private static long number(RowScanner rows) {
        if (rows.size() != 1 || !rows.isNumber(0) || rows.integer(0) < 0) {
            throw rows.fault(
                    "expected one whole number from 0 up, found " + rows.quoted(),
                    "Give the count, the word intra or extra, and then one node a line.");
        }
        return rows.integer(0);
    }
}
