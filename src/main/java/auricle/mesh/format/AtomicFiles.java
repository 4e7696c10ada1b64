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

/** Files that are written under other names, and take their own together. Closing deletes those that have not. */
final class AtomicFiles implements AutoCloseable {
    private final Map<Path, Path> drafts = new LinkedHashMap<>();
    private final Map<Path, Path> retired = new LinkedHashMap<>();

    /** Where to write what will become this file. */
    Path of(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileAlreadyExistsException("the folder " + file);
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = Files.createFile(unused(file, ".partial"));
        drafts.put(draft, file);
        return draft;
    }

    /** The name that this file will be given, out of the way of the new ones. */
    Path setAside(Path file) {
        return retired.computeIfAbsent(file, _ -> unused(file, ".old"));
    }

    void publish() throws IOException {
        for (Path draft : drafts.keySet()) {
            try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                file.force(false);
            }
        }
        for (Map.Entry<Path, Path> move : retired.entrySet()) {
            // Where letter case does not count, two names may be one file.
            if (Files.exists(move.getKey(), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(move.getKey(), move.getValue());
            }
        }
        for (Map.Entry<Path, Path> move : drafts.entrySet()) {
            Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
        drafts.clear();
    }

    @Override
    public void close() throws IOException {
        for (Path draft : drafts.keySet()) {
            Files.deleteIfExists(draft);
        }
    }

    private static Path unused(Path file, String ending) {
        Path name = Path.of(file + ending);
        for (int n = 2; Files.exists(name, LinkOption.NOFOLLOW_LINKS); n++) {
            name = Path.of(file + ending + n);
        }
        return name;
    }
}
