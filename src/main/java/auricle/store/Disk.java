package auricle.store;

import auricle.comm.RunFailedException;
import auricle.input.TextFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Changes to files. A failure is a {@link RunFailedException} that names the file and the reason. */
final class Disk {
    /** This suffix marks a file that is not yet complete. */
    static final String PARTIAL = ".partial";

    /** Writes to an open file. */
    interface Edit {
        void apply(FileChannel file) throws IOException;
    }

    /** Creates a file that does not exist yet, and returns a result. */
    interface Maker<T> {
        T make(Path file) throws IOException;
    }

    private Disk() {}

    /** Edits a file in place. Closing it is what makes a network file system show the change to other hosts. */
    static void edit(Path path, Edit edit) {
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
            edit.apply(file);
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Creates or replaces a file atomically: a reader sees the old file or the whole new one. */
    static <T> T create(Path path, Maker<T> maker) {
        Path partial = partial(path);
        try {
            Files.deleteIfExists(partial);
            T result = maker.make(partial);
            Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
            return result;
        } catch (IOException e) {
            partial.toFile().delete();
            throw failure(path, e);
        }
    }

    static Path partial(Path path) {
        String name = path.getFileName().toString();
        return name.endsWith(PARTIAL) ? path : path.resolveSibling(name + PARTIAL);
    }

    /** Returns once this host's writes to a file are on the disk. */
    static void sync(Path path) {
        edit(path, file -> file.force(false));
    }

    static void publish(Path partial, Path path) {
        try {
            Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /**
     * Truncates a partial file after a failure, to free its space. Deleting it would give other ranks a misleading
     * failure.
     */
    static void discard(Path partial) {
        try (FileChannel file = FileChannel.open(partial, StandardOpenOption.WRITE)) {
            file.truncate(0);
        } catch (IOException _) {
            // The first failure is the one to report.
        }
    }

    static void replace(Path path, Edit content) {
        create(path, partial -> {
            try (FileChannel file =
                    FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                content.apply(file);
                file.force(false);
            }
            return path;
        });
    }

    static void replace(Path path, String text) {
        replace(path, file -> write(file, 0, text));
    }

    /** Lists a folder's files in the order of their names. */
    static List<Path> list(Path folder) {
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.sorted().toList();
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    static void delete(Path path) {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw new RunFailedException("Cannot delete " + path + " (" + TextFile.reason(e) + ").");
        }
    }

    /** Returns the position after the text. */
    static long write(FileChannel file, long position, String text) throws IOException {
        return write(file, position, ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns the position after the bytes. */
    static long write(FileChannel file, long position, ByteBuffer bytes) throws IOException {
        long next = position;
        while (bytes.hasRemaining()) {
            next += file.write(bytes, next);
        }
        return next;
    }

    private static RunFailedException failure(Path path, IOException cause) {
        String name = path.toString().replaceFirst(Pattern.quote(PARTIAL) + "$", "");
        return new RunFailedException("Cannot write " + name + " (" + TextFile.reason(cause)
                + "). Check the disk's free space and permissions, or choose another folder with --out.");
    }
}
