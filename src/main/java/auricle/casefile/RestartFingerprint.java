package auricle.casefile;

import static java.util.Objects.requireNonNull;

import auricle.casefile.tree.Node;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * The values of a case that must not change when a run is resumed. They are compared by key, whatever their spelling.
 */
public record RestartFingerprint(Map<String, Entry> byKey) {
    /**
     * These keys may change. The mesh is compared by its content instead, since its file may have moved or been
     * partitioned.
     */
    private static final Pattern EXEMPT_KEYS =
            Pattern.compile("version|time\\.end|(mesh(?!\\.nurbs\\.laplace)|solver|checkpoint)\\..*");

    /** One value: the canonical form that is compared, and the text that the user wrote. */
    public record Entry(String meaning, String shown, boolean byDefault, SourceLocation location) {}

    public static RestartFingerprint of(Node.Entries root) {
        Map<String, Entry> values = new LinkedHashMap<>();
        collect("", root, values);
        return new RestartFingerprint(values);
    }

    public String toJson() {
        Map<String, List<String>> pairs = new LinkedHashMap<>();
        byKey.forEach((key, entry) -> pairs.put(key, List.of(entry.meaning(), entry.shown())));
        return new Gson().toJson(pairs);
    }

    /** Refuses the first difference from the fingerprint of the run in a folder. */
    public void requireSame(String earlierJson, Path folder) {
        Map<String, List<String>> earlier =
                new Gson().fromJson(earlierJson, new TypeToken<Map<String, List<String>>>() {});
        byKey.forEach((key, entry) -> {
            List<String> was = earlier.get(key);
            // A key that an earlier release lacked had the effect of its default.
            if (was == null ? !entry.byDefault() : !was.getFirst().equals(entry.meaning())) {
                String before = was == null ? "absent" : was.getLast();
                throw changed(
                        entry.location(),
                        key,
                        entry.shown(),
                        before.equals(entry.shown()) ? "of other content" : before,
                        folder);
            }
        });
        earlier.forEach((key, was) -> {
            if (!byKey.containsKey(key)) {
                throw changed(SourceLocation.of(folder.resolve("case.toml")), key, "absent", was.getLast(), folder);
            }
        });
    }

    private static BadInputException changed(
            SourceLocation location, String key, String now, String before, Path folder) {
        return new BadInputException(
                location,
                "cannot resume: " + key + " is " + now + ", and was " + before + " in " + folder,
                "Undo the change, or begin a new run from that one's state with checkpoint.start_from.");
    }

    private static void collect(String key, Node node, Map<String, Entry> values) {
        switch (node) {
            case Node.Entries table ->
                table.asked().stream()
                        .filter(table.entries()::containsKey)
                        .forEach(inner -> collect(
                                key.isEmpty() ? inner : key + "." + inner,
                                requireNonNull(table.entries().get(inner)),
                                values));
            case Node.Items list ->
                IntStream.range(0, list.items().size())
                        .forEach(i -> collect(key + "[" + i + "]", list.items().get(i), values));
            case Node.Scalar scalar -> {
                if (!EXEMPT_KEYS.matcher(key).matches()) {
                    String meaning = scalar.meaning() instanceof Path file
                            ? checksum(file)
                            : scalar.meaning().toString();
                    values.put(
                            key,
                            new Entry(
                                    meaning,
                                    scalar.plain().toString(),
                                    scalar.byDefault(),
                                    scalar.origin().location()));
                }
            }
        }
    }

    private static String checksum(Path file) {
        try (var bytes = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            return bytes.transferTo(OutputStream.nullOutputStream()) + " bytes, CRC-32C "
                    + bytes.getChecksum().getValue();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
