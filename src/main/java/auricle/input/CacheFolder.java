package auricle.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The files of the {@link DiskCache}. Each holds the CRC-32C of its name and value, and then the value. A failure to
 * read or write is silent, since it costs only time.
 *
 * @param build the {@link BuildFingerprint}, which is hashed into each name
 */
record CacheFolder(Path path, String build) {
    static final String KIND = "[a-z][a-z0-9-]*";
    static final Duration MAX_AGE = Duration.ofDays(30);
    static final long MAX_TOTAL_BYTES = 1L << 29;

    private static final int MAX_FILES = 2000;
    private static final long MAX_FILE_BYTES = MAX_TOTAL_BYTES / 2;

    /** Pruning deletes nothing else, because the user may have named a folder that holds other files. */
    private static final Pattern OWN_FILE = Pattern.compile(KIND + "-[0-9a-f]{40}(\\.[0-9a-f]+\\.part)?");

    /** Returns the folder that the environment names. The script {@code launch/auricle} follows the same rule. */
    static Optional<Path> location(Map<String, String> environment) {
        try {
            String chosen = environment.get("AURICLE_CACHE");
            if (chosen != null) {
                return chosen.isEmpty() ? Optional.empty() : Optional.of(Path.of(chosen));
            }
            Path base = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
            if (!base.isAbsolute()) {
                base = Path.of(environment.getOrDefault("HOME", ""), ".cache");
            }
            return Optional.of(base.resolve("auricle")).filter(Path::isAbsolute);
        } catch (InvalidPathException _) {
            return Optional.empty();
        }
    }

    Optional<byte[]> read(String kind, String key) {
        Path file = file(kind, key);
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            if (!found.isRegularFile() || found.size() < Integer.BYTES || found.size() > MAX_FILE_BYTES) {
                return Optional.empty();
            }
            byte[] value = new byte[(int) found.size() - Integer.BYTES];
            try (var in = new DataInputStream(Files.newInputStream(file))) {
                int checksum = in.readInt();
                in.readFully(value);
                if (checksum != checksum(file, value)) {
                    return Optional.empty();
                }
            }
            if (isOlder(found, Duration.ofDays(1))) {
                markUsed(file);
            }
            return Optional.of(value);
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    /** The file gets its name only when it is complete, so that processes need no lock. */
    void write(String kind, String key, byte[] value) {
        if (value.length > MAX_FILE_BYTES - Integer.BYTES) {
            return;
        }
        Path file = file(kind, key);
        Path part = Path.of(
                file + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        try {
            Files.createDirectories(path);
            try (var out = new DataOutputStream(Files.newOutputStream(part))) {
                out.writeInt(checksum(file, value));
                out.write(value);
            }
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException _) {
            delete(part);
        }
        prune();
    }

    Path file(String kind, String key) {
        return path.resolve(kind + "-" + DiskCache.digest(build + "\n" + key));
    }

    /** Deletes the files that have long been unused, and the least recently used of those beyond the limits. */
    private void prune() {
        record Kept(Path file, BasicFileAttributes attributes) {}
        List<Kept> files = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(path)) {
            for (Path file : listing) {
                if (OWN_FILE.matcher(file.getFileName().toString()).matches()) {
                    files.add(new Kept(file, Files.readAttributes(file, BasicFileAttributes.class)));
                }
            }
        } catch (IOException | DirectoryIteratorException _) {
            // Another process is changing the folder, and prunes it afterwards.
            return;
        }
        files.sort(Comparator.comparing((Kept kept) -> kept.attributes().lastModifiedTime())
                .reversed());
        long total = 0;
        for (int i = 0; i < files.size(); i++) {
            Kept kept = files.get(i);
            total += kept.attributes().size();
            if (i >= MAX_FILES || total > MAX_TOTAL_BYTES || isOlder(kept.attributes(), MAX_AGE)) {
                delete(kept.file());
            }
        }
    }

    private static boolean isOlder(BasicFileAttributes file, Duration age) {
        return file.lastModifiedTime().toInstant().isBefore(Instant.now().minus(age));
    }

    private static void markUsed(Path file) {
        try {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        } catch (IOException _) {
            // A read-only folder is never pruned either.
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException _) {
            // The next write tries again.
        }
    }

    private static int checksum(Path file, byte[] value) {
        var crc = new CRC32C();
        crc.update(file.getFileName().toString().getBytes(UTF_8));
        crc.update(value);
        return (int) crc.getValue();
    }
}
