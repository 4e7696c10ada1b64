package auricle.store;

import auricle.hdf5.DatasetIndex;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.NumberType;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import auricle.mesh.Mesh;
import auricle.partition.Part;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Reads single parts of a partitioned mesh, and refuses one that is not as it was written. */
public final class PartsReader {
    private static final int MAX_NAME_LENGTH = 64;
    private static final String REMAKE = "Make it again with launch/auricle partition.";

    private final Path path;
    private final Map<String, DatasetSpec> tables = new HashMap<>();
    private final DatasetIndex contents;
    private final PartsHeader header;

    public PartsReader(Path path) {
        this.path = path;
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new BadInputException(
                    SourceLocation.of(path), "no such file, or it cannot be read", "Check the path.");
        }
        try {
            contents = DatasetIndex.of(path);
        } catch (IOException e) {
            throw damaged(TextFile.reason(e));
        }
        if (contents.version() != SharedFile.FORMAT_VERSION) {
            throw new BadInputException(
                    SourceLocation.of(path),
                    "has format version " + contents.version() + ", and this Auricle reads "
                            + SharedFile.FORMAT_VERSION,
                    REMAKE);
        }
        contents.offsets().keySet().forEach(table -> tables.put(table.path(), table));
        long parts = table(PartsHeader.INDEX, NumberType.INT64, PartsHeader.INDEX_FIELDS)
                .rows();
        DatasetSpec name = table(PartsHeader.PARTITIONER, NumberType.INT32, 1);
        int[] letters = new int[Math.clamp(name.rows(), 0, MAX_NAME_LENGTH)];
        read(name, 0, MemorySegment.ofArray(letters));
        double[] unit = new double[1];
        read(table(PartsHeader.UNIT, NumberType.FLOAT64, 1), 0, MemorySegment.ofArray(unit));
        if (parts < 1
                || parts > Integer.MAX_VALUE
                || !(unit[0] > 0)
                || !Arrays.stream(letters).allMatch(Character::isLetter)) {
            throw damaged("its header makes no sense");
        }
        header = new PartsHeader((int) parts, new String(letters, 0, letters.length), unit[0]);
    }

    public PartsHeader header() {
        return header;
    }

    public Part part(int index) {
        long[] row = new long[PartsHeader.INDEX_FIELDS];
        read(table(PartsHeader.INDEX, NumberType.INT64, row.length), index, MemorySegment.ofArray(row));
        int nodes = count(row, PartColumn.OWNERS, Mesh.MAX_NODES);
        int elements = count(row, PartColumn.TAGS, Mesh.MAX_ELEMENTS);
        int corners = count(row, PartColumn.CORNERS, 4L * elements);
        int[] starts = new int[elements + 1];
        Mesh mesh = new Mesh(
                new double[3 * nodes],
                starts,
                new int[corners],
                new int[elements],
                new float[tables.containsKey(PartColumn.FIBRES.path()) ? 3 * elements : 0],
                new float[tables.containsKey(PartColumn.SHEETS.path()) ? 3 * elements : 0]);
        Part part = new Part(mesh, new long[nodes], new int[nodes], new long[elements]);
        for (PartColumn column : PartColumn.values()) {
            if (!column.isOptional() || tables.containsKey(column.path())) {
                MemorySegment target = column == PartColumn.CORNER_COUNTS
                        ? MemorySegment.ofArray(starts).asSlice(Integer.BYTES)
                        : column.of(part);
                read(table(column), row[column.item.field], target);
            }
        }
        for (int element = 0; element < elements; element++) {
            starts[element + 1] += starts[element];
        }
        if (header.checksum(index, part) != row[PartsHeader.CHECKSUM_FIELD]) {
            throw damaged("the checksum of part " + index + " is wrong");
        }
        return part;
    }

    /** Returns a part's row count in a dataset, checked before anything is allocated for it. */
    private int count(long[] row, PartColumn column, long most) {
        long count = row[column.item.field + 1];
        if (count < 0 || count > Math.min(most, table(column).rows())) {
            throw damaged("its index does not fit " + column.path());
        }
        return (int) count;
    }

    private DatasetSpec table(PartColumn column) {
        return table(column.path(), column.type, column.columns);
    }

    private DatasetSpec table(String name, NumberType type, int columns) {
        DatasetSpec table = tables.get(name);
        if (table == null || table.type() != type || table.columns() != columns) {
            throw damaged("it has no proper dataset " + name);
        }
        return table;
    }

    private void read(DatasetSpec table, long firstRow, MemorySegment target) {
        if (firstRow < 0 || firstRow > table.rows() - target.byteSize() / table.rowBytes()) {
            throw damaged("its index does not fit " + table.path());
        }
        long start = Objects.requireNonNull(contents.offsets().get(table)) + firstRow * table.rowBytes();
        ByteBuffer piece = ByteBuffer.allocate(PartsHeader.PIECE_BYTES);
        try (FileChannel file = FileChannel.open(path)) {
            for (long done = 0; done < target.byteSize(); done += piece.limit()) {
                piece.clear().limit((int) Math.min(piece.capacity(), target.byteSize() - done));
                if (file.read(piece, start + done) < 0) {
                    throw damaged("it ends within " + table.path());
                }
                target.asSlice(done).copyFrom(MemorySegment.ofBuffer(piece.flip()));
            }
        } catch (IOException e) {
            throw damaged(TextFile.reason(e));
        }
    }

    private BadInputException damaged(String cause) {
        return new BadInputException(
                SourceLocation.of(path), "is damaged, or is not a partitioned mesh: " + cause, REMAKE);
    }
}
