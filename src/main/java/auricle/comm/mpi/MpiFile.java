package auricle.comm.mpi;

import static java.lang.foreign.ValueLayout.ADDRESS;

import auricle.comm.Communicator;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A collective write through MPI-IO. */
final class MpiFile {
    private static final int WRITE_ONLY = 4;

    /** A block is written in chunks, to bound the size of its off-heap copy. */
    private static final long CHUNK_BYTES = 16 << 20;

    private MpiFile() {}

    /** Collective. Tells whether this rank's block is now in the file. */
    static boolean write(Mpi mpi, Communicator comm, Path path, long position, MemorySegment block) {
        MpiLibrary library = mpi.library;
        long longest = (long) comm.max((double) block.byteSize());
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment file = arena.allocate(ADDRESS);
            long name = arena.allocateFrom(path.toString()).address();
            long infoNull = library.handle("ompi_mpi_info_null", 0x1c000000);
            int opened =
                    library.function("MPI_File_open").call(mpi.world, name, WRITE_ONLY, infoNull, file.address(), 0, 0);
            if (comm.any(opened != 0)) {
                return false;
            }
            long handle = file.get(ADDRESS, 0).address();
            MemorySegment copy = arena.allocate(Math.min(CHUNK_BYTES, block.byteSize()));
            int errors = 0;
            for (long done = 0; done < longest; done += CHUNK_BYTES) {
                MemorySegment chunk = chunk(block, done);
                copy.copyFrom(chunk);
                errors |= library.function("MPI_File_write_at_all")
                        .call(
                                handle,
                                position + done,
                                copy.address(),
                                chunk.byteSize(),
                                mpi.bytes,
                                mpi.statusIgnore,
                                0);
            }
            errors |= library.function("MPI_File_close").call(file.address(), 0, 0);
            // Another rank may have done this one's writing.
            return !comm.any(errors != 0) && verify(path, position, block, copy);
        }
    }

    /** Reads the block back, in case the library reported success on a full disk. */
    private static boolean verify(Path path, long position, MemorySegment block, MemorySegment copy) {
        try (FileChannel file = FileChannel.open(path)) {
            for (long done = 0; done < block.byteSize(); done += CHUNK_BYTES) {
                MemorySegment chunk = chunk(block, done);
                MemorySegment found = copy.asSlice(0, chunk.byteSize());
                ByteBuffer bytes = found.asByteBuffer();
                while (bytes.hasRemaining()) {
                    if (file.read(bytes, position + done + bytes.position()) < 0) {
                        return false;
                    }
                }
                if (found.mismatch(chunk) >= 0) {
                    return false;
                }
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static MemorySegment chunk(MemorySegment block, long offset) {
        long start = Math.min(offset, block.byteSize());
        return block.asSlice(start, Math.min(CHUNK_BYTES, block.byteSize() - start));
    }
}
