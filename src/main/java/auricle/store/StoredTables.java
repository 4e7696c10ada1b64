package auricle.store;

import auricle.hdf5.DatasetIndex;
import auricle.hdf5.DatasetSpec;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;

/** The datasets of an HDF5 file that Auricle wrote, mapped into memory so that none need fit the heap. */
public final class StoredTables implements AutoCloseable {
    private final Path path;
    private final Map<String, DatasetSpec> tables = new TreeMap<>();
    private final Map<DatasetSpec, Long> offsets;
    private final Arena arena = Arena.ofShared();
    private final MemorySegment bytes;

    /** A file that cannot be read is bad input. */
    public StoredTables(Path path) {
        this.path = path;
        try (FileChannel file = FileChannel.open(path)) {
            offsets = DatasetIndex.of(path).offsets();
            bytes = file.map(FileChannel.MapMode.READ_ONLY, 0, file.size(), arena);
        } catch (IOException e) {
            arena.close();
            throw TextFile.unreadable(path, e);
        }
        offsets.keySet().forEach(table -> tables.put(table.path(), table));
    }

    /** Returns the datasets' paths in sorted order. */
    public Set<String> names() {
        return tables.keySet();
    }

    public DatasetSpec table(String name) {
        DatasetSpec table = tables.get(name);
        if (table == null) {
            throw new BadInputException(
                    SourceLocation.of(path), "has no dataset " + Names.quote(name), "Keep a run's files together.");
        }
        return table;
    }

    /** Returns a dataset's values in row-major order. */
    public LongToDoubleFunction values(String name) {
        DatasetSpec table = table(name);
        MemorySegment data = bytes.asSlice(Objects.requireNonNull(offsets.get(table)), table.bytes());
        return switch (table.type()) {
            case FLOAT64 -> k -> data.getAtIndex(ValueLayout.JAVA_DOUBLE_UNALIGNED, k);
            case INT32 -> k -> data.getAtIndex(ValueLayout.JAVA_INT_UNALIGNED, k);
            default ->
                throw new BadInputException(
                        SourceLocation.of(path),
                        Names.quote(name) + " has numbers of an unexpected type",
                        "Restore the file from a copy.");
        };
    }

    @Override
    public void close() {
        arena.close();
    }
}
