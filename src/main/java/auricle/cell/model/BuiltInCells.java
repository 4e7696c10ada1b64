package auricle.cell.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The built-in models. A member of a family has a file with what differs, which precedes the family's file. */
public final class BuiltInCells {
    private static final List<String> NAMES = List.of(
            "cubic",
            "mckean",
            "aliev-panfilov",
            "fenton-karma-3",
            "fenton-karma-4",
            "fenton-karma-5",
            "fenton-karma-6",
            "rogers-mcculloch",
            "mitchell-schaeffer",
            "luo-rudy-1991",
            "difrancesco-noble-1985",
            "courtemanche-1998",
            "courtemanche-1998-af",
            "grandi-2011",
            "ten-tusscher-2006-epi",
            "ten-tusscher-2006-m",
            "ten-tusscher-2006-endo");
    private static final List<String> FAMILIES = List.of("fenton-karma", "courtemanche", "ten-tusscher-2006");
    private static final Map<String, CellModel> PARSED = new ConcurrentHashMap<>();

    private BuiltInCells() {}

    public static List<String> names() {
        return NAMES;
    }

    public static Optional<CellModel> find(String name) {
        return NAMES.contains(name) ? Optional.of(PARSED.computeIfAbsent(name, BuiltInCells::parse)) : Optional.empty();
    }

    private static CellModel parse(String name) {
        Optional<String> family = FAMILIES.stream().filter(name::startsWith).findFirst();
        return CellModel.parse(name, read(name) + family.map(BuiltInCells::read).orElse(""));
    }

    private static String read(String name) {
        try (InputStream in = requireNonNull(BuiltInCells.class.getResourceAsStream(name + ".cell"), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
