package auricle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskCacheTest {
    private static final double[] VALUES = {Math.PI, -0.0, Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY};

    @TempDir
    Path folder;

    private final AtomicInteger computations = new AtomicInteger();

    private double[] compute() {
        computations.incrementAndGet();
        return VALUES.clone();
    }

    /** A new instance remembers nothing, like a new process. */
    private static DiskCache process(Path folder, String build) {
        return new DiskCache(Optional.of(new CacheFolder(folder, build)));
    }

    private void ask(DiskCache cache, String key) {
        assertThat(Arrays.equals(cache.findNumbers("test", key, this::compute), VALUES))
                .isTrue();
    }

    private Path file(String key) {
        return new CacheFolder(folder, "a").file("test", key);
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.toList();
        }
    }

    private static void age(Path file, Duration age) throws IOException {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(age)));
    }

    @Test
    void anotherProcessGetsTheSameBitsWithoutComputing() {
        ask(process(folder.resolve("not/yet/there"), "a"), "key");
        ask(process(folder.resolve("not/yet/there"), "a"), "key");
        assertThat(computations).hasValue(1);
    }

    @Test
    void anotherKeyKindOrBuildComputesAgain() {
        ask(process(folder, "a"), "key");
        ask(process(folder, "a"), "other");
        ask(process(folder, "b"), "key");
        assertThat(process(folder, "a").findNumbers("other", "key", () -> new double[0]))
                .isEmpty();
        assertThat(computations).hasValue(3);
    }

    @Test
    void aProcessRemembersWithoutAFolderAndHandsOutCopies() {
        var cache = new DiskCache(Optional.empty());
        cache.findBytes("test", "bytes", () -> new byte[] {1})[0] = 2;
        cache.findBytes("test", "bytes", () -> new byte[] {3})[0] = 4;
        assertThat(cache.findBytes("test", "bytes", () -> new byte[] {5})).containsExactly(1);
    }

    @Test
    void aFailedComputationIsNotKept() throws IOException {
        DiskCache cache = process(folder, "a");
        assertThatThrownBy(() -> cache.findNumbers("test", "key", () -> {
                    throw new ArithmeticException();
                }))
                .isInstanceOf(ArithmeticException.class);
        assertThat(files()).isEmpty();
        ask(cache, "key");
    }

    @Test
    void everyTruncationAndEveryChangedByteIsNoticedAndRepaired() throws IOException {
        ask(process(folder, "a"), "key");
        byte[] sound = Files.readAllBytes(file("key"));
        for (int at = 0; at < sound.length; at++) {
            byte[] changed = sound.clone();
            changed[at] ^= 1;
            for (byte[] damaged : List.of(changed, Arrays.copyOf(sound, at))) {
                Files.write(file("key"), damaged);
                ask(process(folder, "a"), "key");
                assertThat(file("key")).hasBinaryContent(sound);
            }
        }
    }

    @Test
    void theFileOfAnotherKeyIsNotTrusted() throws IOException {
        process(folder, "a").findNumbers("test", "other", () -> new double[] {1});
        Files.move(file("other"), file("key"));
        ask(process(folder, "a"), "key");
    }

    @Test
    void aFolderThatCannotBeMadeDoesNoHarm() throws IOException {
        ask(process(Files.createFile(folder.resolve("file")).resolve("cache"), "a"), "key");
    }

    @Test
    void aWriteThatFailsAtTheEndLeavesNothingBehind() throws IOException {
        Files.createDirectories(file("key").resolve("obstacle"));
        ask(process(folder, "a"), "key");
        assertThat(files()).containsExactly(file("key"));
    }

    @Test
    void aReadOnlyFolderIsStillRead() throws IOException {
        ask(process(folder, "a"), "key");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-xr-xr-x"));
        ask(process(folder, "a"), "key");
        ask(process(folder, "a"), "other");
        assertThat(computations).hasValue(2);
    }

    @Test
    void threadsComputeOnceAndProcessesMayRace() throws IOException {
        DiskCache shared = process(folder, "a");
        race(() -> shared, "threads");
        assertThat(computations).hasValue(1);
        race(() -> process(folder, "a"), "processes");
        assertThat(files()).containsExactlyInAnyOrder(file("threads"), file("processes"));
    }

    private void race(Supplier<DiskCache> cache, String key) {
        IntStream.range(0, 32)
                .mapToObj(_ -> CompletableFuture.runAsync(
                        () -> ask(cache.get(), key), task -> Thread.ofPlatform().start(task)))
                .toList()
                .forEach(CompletableFuture::join);
    }

    @Test
    void pruningSparesEntriesInUseAndTheFilesOfOthers() throws IOException {
        ask(process(folder, "a"), "used");
        ask(process(folder, "a"), "unused");
        Path foreign = Files.createFile(folder.resolve("thesis.tex"));
        Files.createFile(Path.of(file("killed") + ".1f.part"));
        for (Path file : files()) {
            age(file, CacheFolder.MAX_AGE.plusDays(1));
        }
        ask(process(folder, "a"), "used");
        ask(process(folder, "a"), "new");
        assertThat(files()).containsExactlyInAnyOrder(file("used"), file("new"), foreign);
    }

    @Test
    void aFullCacheLosesItsOldestEntries() throws IOException {
        for (int hours = 1; hours <= 3; hours++) {
            try (var sparse = new RandomAccessFile(file("" + hours).toFile(), "rw")) {
                sparse.setLength(CacheFolder.MAX_TOTAL_BYTES * 2 / 5);
            }
            age(file("" + hours), Duration.ofHours(hours));
        }
        ask(process(folder, "a"), "new");
        assertThat(files()).containsExactlyInAnyOrder(file("new"), file("1"), file("2"));
    }

    @Test
    void theEnvironmentChoosesTheFolder() {
        assertThat(CacheFolder.location(Map.of("AURICLE_CACHE", "/a", "XDG_CACHE_HOME", "/x", "HOME", "/h")))
                .contains(Path.of("/a"));
        assertThat(CacheFolder.location(Map.of("XDG_CACHE_HOME", "/x", "HOME", "/h")))
                .contains(Path.of("/x/auricle"));
        assertThat(CacheFolder.location(Map.of("XDG_CACHE_HOME", "", "HOME", "/h")))
                .contains(Path.of("/h/.cache/auricle"));
        assertThat(CacheFolder.location(Map.of("AURICLE_CACHE", "", "HOME", "/h")))
                .isEmpty();
        assertThat(CacheFolder.location(Map.of())).isEmpty();
    }

    @Test
    void theFingerprintOfAClassFolderFollowsItsContent() throws IOException {
        Instant later = Instant.now().plusSeconds(3600);
        Path code = Files.writeString(Files.createDirectory(folder.resolve("a")).resolve("A.class"), "one");
        FileTime written = Files.getLastModifiedTime(code);
        String first = BuildFingerprint.ofFolder(folder, later).orElseThrow();
        Files.setLastModifiedTime(Files.writeString(code, "two"), written);
        assertThat(BuildFingerprint.ofFolder(folder, later).orElseThrow()).isNotEqualTo(first);
        Files.writeString(code, "one");
        assertThat(BuildFingerprint.ofFolder(folder, later)).contains(first);
        assertThat(BuildFingerprint.ofFolder(folder, Instant.EPOCH)).isEmpty();
    }

    @Test
    void theFingerprintOfAJarFollowsItsContent() throws IOException {
        assertThat(jar("a.jar", 1)).isEqualTo(jar("b.jar", 1)).isNotEqualTo(jar("c.jar", 2));
    }

    private String jar(String name, int content) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            zip.putNextEntry(new ZipEntry("A.class"));
            zip.write(content);
        }
        return BuildFingerprint.ofJar(folder.resolve(name));
    }

    @Test
    void thisBuildHasAFingerprint() {
        assertThat(BuildFingerprint.ofThisProcess()).isPresent();
    }
}
