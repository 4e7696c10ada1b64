package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.MemoryBudget;
import auricle.input.Primitive;
import auricle.input.SourceLocation;
import auricle.mesh.Vector3;
import auricle.mesh.format.carp.CarpBinary;
import auricle.mesh.format.raw.FileNames;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.NumberStream;
import auricle.mesh.format.scan.RowScanner;
import auricle.mesh.format.tetgen.TetGenTable;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** Reads rows with a fibre and perhaps further axes: openCARP's .lon, Chaste's .axi and .ortho, or plain columns. */
final class FibreFile {
    private FibreFile() {}

    /** Returns whether the extension is that of a fibre file. */
    static boolean isFibreFile(Path file) {
        return Set.of("lon", "blon", "axi", "ortho").contains(FileNames.extension(file));
    }

    /** Reads the file, whose number of rows must be one of {@code counts}. */
    static MaterialAxes read(Path file, RawMesh mesh, int... counts) {
        var lengths = new FibreLengths();
        MaterialAxes axes = FileNames.extension(file).equals("blon")
                ? CarpBinary.over(file, 2, body -> binary(file, body, mesh, counts, lengths))
                : MemoryBudget.spend(
                                file,
                                budget -> ByteCursor.overBytes(
                                        file, budget, in -> readChasteBinary(file, in, mesh, counts, lengths)))
                        .orElseGet(() -> text(file, mesh, counts, lengths));
        lengths.note(mesh);
        return axes;
    }

    private static MaterialAxes binary(
            Path file, CarpBinary.Body body, RawMesh mesh, int[] counts, FibreLengths lengths) {
        long directions = body.counts()[0];
        if ((directions != 1 && directions != 2) || body.bytes() % (3 * Float.BYTES * directions) != 0) {
            throw body.numbers()
                    .in()
                    .fault(
                            "announces " + directions + " directions, and has " + body.bytes() + " bytes",
                            ByteCursor.COPY_AGAIN);
        }
        long count = body.bytes() / (3 * Float.BYTES * directions);
        requireCount(file, mesh, count, counts);
        return vectors(body.numbers(), Primitive.FLOAT32, (int) count, 3 * (int) directions, lengths);
    }

    /** Reads Chaste's binary format, if the file is in it. Its vectors always have three components. */
    private static Optional<MaterialAxes> readChasteBinary(
            Path file, ByteCursor in, RawMesh mesh, int[] counts, FibreLengths lengths) {
        return TetGenTable.binaryHeader(in).map(header -> {
            long count = (long) Double.parseDouble("0" + header.replaceFirst("\\s.*", ""));
            requireCount(file, mesh, count, counts);
            int width = FileNames.extension(file).equals("ortho") ? 9 : 3;
            return vectors(
                    new NumberStream(in, ByteOrder.LITTLE_ENDIAN), Primitive.FLOAT64, (int) count, width, lengths);
        });
    }

    private static MaterialAxes vectors(
            NumberStream numbers, Primitive type, int count, int width, FibreLengths lengths) {
        MaterialAxes axes = MaterialAxes.zero(count, width > 3);
        double[] row = new double[width];
        for (int k = 0; k < count; k++) {
            Arrays.setAll(row, _ -> numbers.next(type, "a direction"));
            lengths.add(Vector3.at(row, 0));
            axes.set(k, Vector3.at(row, 0), Vector3.at(row, width > 3 ? 1 : 0));
        }
        return axes;
    }

    private static MaterialAxes text(Path file, RawMesh mesh, int[] counts, FibreLengths lengths) {
        try (RowScanner rows = new RowScanner(file)) {
            int width = width(rows, FileNames.extension(file).equals("lon"), mesh, counts);
            int components = MaterialAxes.components(width);
            String expected = width + " numbers";
            MaterialAxes axes = MaterialAxes.zero(Arrays.stream(counts).max().orElseThrow(), width > components);
            long count = 0;
            for (; rows.size() > 0; count++, rows.next()) {
                rows.requireSize(width, width, expected, "Give every line a fibre, or every line a fibre and a sheet.");
                Vector3 fibre = direction(rows, 0, components);
                lengths.add(fibre);
                if (count < axes.count()) {
                    axes.set((int) count, fibre, width > components ? direction(rows, components, components) : fibre);
                }
            }
            requireCount(file, mesh, count, counts);
            return axes.truncated((int) count);
        }
    }

    private static void requireCount(Path file, RawMesh mesh, long count, int[] counts) {
        if (Arrays.stream(counts).noneMatch(allowed -> allowed == count)) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    "has " + count + " fibres, but the mesh has " + mesh.elementCount() + " elements",
                    count == mesh.nodeCount()
                            ? "Give a fibre for each element, not for each node, or name the file in mesh.fibres."
                            : "Check that the file is whole, and belongs to this mesh.");
        }
    }

    /** Skips the header, if there is one, and returns how many numbers a row has. */
    private static int width(RowScanner rows, boolean isLon, RawMesh mesh, int[] counts) {
        rows.first();
        if (rows.size() == 1 && rows.isNumber(0)) {
            int header = rows.integer(0);
            boolean isDirections = header == 1 || header == 2;
            if (isLon
                    && !isDirections
                    && header != mesh.nodeCount()
                    && Arrays.stream(counts).noneMatch(n -> n == header)) {
                throw rows.fault(
                        "announces " + header + " directions", "Give 1 for fibres, or 2 for fibres and sheets.");
            }
            rows.next();
            if (isLon && isDirections) {
                return 3 * header;
            }
        }
        return (isLon ? rows.size() == 6 : MaterialAxes.isValidWidth(rows.size())) ? rows.size() : 3;
    }

    private static Vector3 direction(RowScanner rows, int field, int components) {
        Vector3 vector =
                new Vector3(rows.number(field), rows.number(field + 1), components == 3 ? rows.number(field + 2) : 0);
        if (Double.isInfinite(vector.length())) {
            throw rows.fault(rows.quoted() + " is too long for a direction", "Give vectors of length 1.");
        }
        return vector;
    }
}
