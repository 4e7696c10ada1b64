package auricle.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the results of slow, deterministic computations in the process and in the user's cache folder, bit for bit.
 *
 * <p>The key must hold every input of the computation. The build, the JDK and the processor are added to it here. A
 * computation must not communicate with other ranks, because some may find its result while others do not.
 */
public final class DiskCache {
    /** Larger values are read again each time, so that they do not stay on the heap. */
    private static final int MAX_BYTES_IN_MEMORY = 1 << 16;

    private static final int MAX_ENTRIES_IN_MEMORY = 256;

    private final Optional<CacheFolder> folder;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** The lock of an entry lets ranks that are threads compute it once. */
    private static final class Entry {
        byte @Nullable [] value;
    }

    /** This holder defers the fingerprint until the first use. */
    private static final class Shared {
        static final DiskCache CACHE = new DiskCache(CacheFolder.location(System.getenv())
                .flatMap(path -> BuildFingerprint.ofThisProcess().map(build -> new CacheFolder(path, build))));
    }

    DiskCache(Optional<CacheFolder> folder) {
        this.folder = folder;
    }

    /**
     * Returns the numbers that were kept for the key, or computes and keeps them. The array belongs to the caller.
     *
     * @param kind a word in lower case, which may have hyphens, and begins the name of the file
     */
    public static double[] numbers(String kind, String key, Supplier<double[]> compute) {
        return Shared.CACHE.findNumbers(kind, key, compute);
    }

    /** Does the same as {@link #numbers} for bytes. */
    public static byte[] bytes(String kind, String key, Supplier<byte[]> compute) {
        return Shared.CACHE.findBytes(kind, key, compute);
    }

    /** Returns the bytes that were kept for the key, if any. With this, ranks can agree on whether to compute together. */
    public static Optional<byte[]> known(String kind, String key) {
        return Shared.CACHE.findKnown(kind, key);
    }

    /** Returns a short text that stands for a long one in a key. */
    public static String digest(String text) {
        return HexFormat.of().formatHex(BuildFingerprint.newDigest().digest(text.getBytes(UTF_8)), 0, 20);
    }

    double[] findNumbers(String kind, String key, Supplier<double[]> compute) {
        byte[] bytes = findBytes(kind, key, () -> {
            double[] computed = compute.get();
            ByteBuffer buffer = ByteBuffer.allocate(computed.length * Double.BYTES);
            buffer.asDoubleBuffer().put(computed);
            return buffer.array();
        });
        double[] numbers = new double[bytes.length / Double.BYTES];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
        return numbers;
    }

    byte[] findBytes(String kind, String key, Supplier<byte[]> compute) {
        if (!kind.matches(CacheFolder.KIND)) {
            throw new IllegalArgumentException(kind + " is not a word in lower case");
        }
        Entry entry = entry(kind + " " + key);
        synchronized (entry) {
            byte[] known = entry.value;
            if (known != null) {
                return known.clone();
            }
            byte[] value = folder.flatMap(files -> files.read(kind, key)).orElseGet(() -> {
                byte[] computed = compute.get();
                folder.ifPresent(files -> files.write(kind, key, computed));
                return computed;
            });
            if (value.length <= MAX_BYTES_IN_MEMORY) {
                entry.value = value.clone();
            }
            return value;
        }
    }

    private Optional<byte[]> findKnown(String kind, String key) {
        Entry entry = entry(kind + " " + key);
        synchronized (entry) {
            return Optional.ofNullable(entry.value)
                    .map(byte[]::clone)
                    .or(() -> folder.flatMap(files -> files.read(kind, key)));
        }
    }

    private synchronized Entry entry(String name) {
        Entry entry = entries.computeIfAbsent(name, _ -> new Entry());
        if (entries.size() > MAX_ENTRIES_IN_MEMORY) {
            entries.remove(entries.keySet().iterator().next());
        }
        return entry;
    }
}
