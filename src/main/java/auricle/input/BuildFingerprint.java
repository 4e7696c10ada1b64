package auricle.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import jdk.incubator.vector.VectorShape;

/** Identifies all that a computed result depends on besides its input: the code, the JDK and the width of SIMD. */
final class BuildFingerprint {
    private BuildFingerprint() {}

    /** Returns nothing if the code cannot be identified, as when it lies in a jar within a jar. */
    static Optional<String> ofThisProcess() {
        CodeSource source = BuildFingerprint.class.getProtectionDomain().getCodeSource();
        if (source == null
                || source.getLocation() == null
                || !source.getLocation().getProtocol().equals("file")) {
            return Optional.empty();
        }
        try {
            Path code = Path.of(source.getLocation().toURI());
            Optional<String> classes = Files.isDirectory(code)
                    ? ofFolder(
                            code,
                            Instant.ofEpochMilli(
                                    ManagementFactory.getRuntimeMXBean().getStartTime()))
                    : Optional.of(ofJar(code));
            return classes.map(digest -> digest + platform());
        } catch (IOException | UncheckedIOException | URISyntaxException | IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    /** The jar's directory has a checksum of each entry, so none is read. Its manifest names the libraries. */
    static String ofJar(Path jar) throws IOException {
        StringBuilder entries = new StringBuilder();
        try (var zip = new ZipFile(jar.toFile())) {
            zip.stream().forEach(entry -> entries.append(entry.getName()).append(entry.getCrc()));
        }
        return DiskCache.digest(entries.toString());
    }

    /** Returns nothing if a file has changed since the start of the process, which may then be running older code. */
    static Optional<String> ofFolder(Path folder, Instant start) throws IOException {
        List<Path> files;
        try (Stream<Path> tree = Files.walk(folder.toRealPath())) {
            files = tree.filter(Files::isRegularFile).sorted().toList();
        }
        MessageDigest digest = newDigest();
        for (Path file : files) {
            digest.update(file.getFileName().toString().getBytes(UTF_8));
            digest.update(Files.readAllBytes(file));
            if (Files.getLastModifiedTime(file).toInstant().isAfter(start)) {
                return Optional.empty();
            }
        }
        return Optional.of(HexFormat.of().formatHex(digest.digest()));
    }

    /** The names of the libraries' jars hold their versions. */
    private static String platform() {
        List<String> libraries = Arrays.stream(
                        System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith(".jar"))
                .map(entry -> new File(entry).getName())
                .toList();
        return List.of(
                        libraries,
                        Runtime.version(),
                        System.getProperty("java.vm.vendor", ""),
                        System.getProperty("os.name", ""),
                        System.getProperty("os.arch", ""),
                        VectorShape.preferredShape().vectorBitSize())
                .toString();
    }

    static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
