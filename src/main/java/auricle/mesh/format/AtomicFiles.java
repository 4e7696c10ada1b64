package auricle.mesh.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes files under temporary names, and renames them together. Closing deletes any that were not renamed. */
final class AtomicFiles implements AutoCloseable {
    private final Map<Path, Path> temporaries = new LinkedHashMap<>();
    private final Map<Path, Path> backups = new LinkedHashMap<>();

    /** Creates the temporary file that will become this one. */
    Path of(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileAlreadyExistsException("the folder " + file);
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path temporary = Files.createFile(unused(file, ".partial"));
        temporaries.put(temporary, file);
        return temporary;
    }

    /** Schedules an old file to be renamed out of the way, and returns its backup name. */
    Path setAside(Path file) {
        return backups.computeIfAbsent(file, _ -> unused(file, ".old"));
    }

    void publish() throws IOException {
        for (Path temporary : temporaries.keySet()) {
            try (FileChannel file = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                file.force(false);
            }
        }
        for (Map.Entry<Path, Path> move : backups.entrySet()) {
            // On a case-insensitive file system, two names may be one file.
            if (Files.exists(move.getKey(), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(move.getKey(), move.getValue());
            }
        }
        for (Map.Entry<Path, Path> move : temporaries.entrySet()) {
            Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
        temporaries.clear();
    }

    @Override
    public void close() throws IOException {
        for (Path temporary : temporaries.keySet()) {
            Files.deleteIfExists(temporary);
        }
    }

    private static Path unused(Path file, String suffix) {
        Path name = Path.of(file + suffix);
        for (int n = 2; Files.exists(name, LinkOption.NOFOLLOW_LINKS); n++) {
            name = Path.of(file + suffix + n);
        }
        return name;
    }
}
