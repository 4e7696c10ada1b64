package auricle.store;

import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.comm.RunFailedException;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.FileLayout;
import auricle.hdf5.Xdmf;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** An HDF5 file that rank 0 lays out, and into which every rank writes its own blocks. */
final class SharedFile {
    /** This is the format version of the HDF5 files other than checkpoints, and of their XDMF indexes. */
    static final int FORMAT_VERSION = Xdmf.FORMAT_VERSION;

    private static final long MAX_WRITE_BYTES = 1 << 30;

    private final Communicator comm;
    private final Path path;
    private final Map<DatasetSpec, Long> offsets;

    private SharedFile(Communicator comm, Path path, Map<DatasetSpec, Long> offsets) {
        this.comm = comm;
        this.path = path;
        this.offsets = offsets;
    }

    /** Collective. */
    static SharedFile create(Communicator comm, Path path, List<DatasetSpec> tables) {
        return create(comm, path, FORMAT_VERSION, tables);
    }

    private static SharedFile create(Communicator comm, Path path, int version, List<DatasetSpec> tables) {
        byte[] layout = comm.broadcast(comm.rank() == 0 ? layOut(path, version, tables) : new byte[0]);
        long[] starts = new Packet.Reader(layout).longs();
        Map<DatasetSpec, Long> offsets = new HashMap<>();
        for (int t = 0; t < starts.length; t++) {
            offsets.put(tables.get(t), starts[t]);
        }
        return new SharedFile(comm, path, offsets);
    }

    /** Collective. Writes a file under a temporary name, and renames it once all ranks' blocks are on the disk. */
    static void replace(
            Communicator comm, Path path, int version, List<DatasetSpec> tables, Consumer<SharedFile> content) {
        Path partial = Disk.partial(path);
        try {
            content.accept(create(comm, partial, version, tables));
            Disk.sync(partial);
        } catch (RunFailedException failure) {
            Disk.discard(partial);
            throw failure;
        }
        comm.barrier();
        if (comm.rank() == 0) {
            Disk.publish(partial, path);
        }
        comm.barrier();
    }

    String name() {
        return path.getFileName().toString();
    }

    /** Collective. Writes this rank's rows of a table, which may be none. */
    void write(DatasetSpec table, long firstRow, MemorySegment block) {
        long start = Objects.requireNonNull(offsets.get(table)) + firstRow * table.rowBytes();
        if (comm.writeTogether(path, start, block) || block.byteSize() == 0) {
            return;
        }
        Disk.edit(path, file -> {
            for (long done = 0; done < block.byteSize(); done += MAX_WRITE_BYTES) {
                MemorySegment piece = block.asSlice(done, Math.min(MAX_WRITE_BYTES, block.byteSize() - done));
                Disk.write(file, start + done, piece.asByteBuffer());
            }
        });
    }

    private static byte[] layOut(Path path, int version, List<DatasetSpec> tables) {
        long[] offsets = Disk.create(path, partial -> FileLayout.create(partial, version, tables));
        return new Packet.Writer().longs(offsets).toBytes();
    }
}
