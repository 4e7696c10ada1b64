package auricle.casefile.tree;

import static java.util.Map.entry;

import auricle.casefile.tree.Node.Origin;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Converts between TOML text and trees of nodes. */
public final class TomlTree {
    public static final int MAX_CHARACTERS = 1_000_000;
    static final int MAX_DEPTH = 16;

    private static final TomlParseOptions OPTIONS =
            TomlParseOptions.sourceless().withMaxNestingDepth(MAX_DEPTH);

    /** These are the likely fixes, by a pattern in the parser's message. The first that matches is given. */
    private static final List<Map.Entry<String, String>> FIXES = List.of(
            entry("previously defined", "Give each key and each [table] once; only a [[table]] may repeat."),
            entry("escape sequence", "Write a path with forward slashes, or put the text in single quotes."),
            entry("Nesting", "No case needs so many levels: check the brackets."),
            entry("Unexpected '.u201[89cd]'", "Replace the curly quotes with straight ones."),
            entry("Unexpected '.u(00a0|20[02])", "Retype the line: it holds an invisible character or a special dash."),
            entry("Unexpected end of", "Close the brackets and quotes, and give each key a value."),
            entry("Unexpected '[,.]'|Integer", "Write numbers as 0.05 or 1e-6, and lists in brackets."),
            entry("Unexpected '[;/%]'", "A comment starts with #, and a path stands in quotes."),
            entry("expected (a key|\\. or =|=)", "Each line is key = value, a [heading] or a # comment."));

    private TomlTree() {}

    public static Node.Entries read(Path file) {
        return parse(TextFile.read(file, MAX_CHARACTERS), file);
    }

    /** Parses TOML text. Error messages cite the given file. */
    public static Node.Entries parse(String text, Path file) {
        TomlParseResult toml = parsed(text).orElseThrow(() -> unparsed(text, file));
        Function<@Nullable TomlPosition, Origin> origins = position ->
                new Origin(new SourceLocation(file.toString(), position == null ? 0 : position.line()), false);
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().getFirst();
            throw new BadInputException(
                    origins.apply(error.position()).location(),
                    "not valid TOML at column " + error.position().column() + " (" + error.getMessage() + ")",
                    likelyFix(String.valueOf(error.getMessage())));
        }
        return table(toml, origins.apply(null), origins);
    }

    /** Parses the text as a single value, if it is valid TOML. */
    static Optional<Node> value(String text, Origin origin) {
        return parsed("value = " + text)
                .filter(toml -> !toml.hasErrors() && toml.size() == 1)
                .map(toml -> node(toml.get("value"), origin, _ -> origin));
    }

    /** Writes a tree as text that {@link #read} accepts. */
    public static String write(String comment, Node.Entries root) {
        String text = "# " + comment + "\n" + Toml.toToml(root.plain()).strip() + "\n";
        if (text.length() > MAX_CHARACTERS) {
            throw new BadInputException(
                    root.origin().location(),
                    "with its defaults filled in, the case is longer than the limit of " + MAX_CHARACTERS
                            + " characters",
                    "Use fewer tables or tags.");
        }
        return text;
    }

    /** Returns nothing if tomlj fails while recovering from an error, as it does after some unclosed inline tables. */
    private static Optional<TomlParseResult> parsed(String text) {
        try {
            return Optional.of(Toml.parse(text, OPTIONS));
        } catch (RuntimeException _) {
            return Optional.empty();
        }
    }

    /**
     * Finds by bisection the longest prefix that tomlj can parse, and reports its first error or else the line after
     * it.
     */
    private static BadInputException unparsed(String text, Path file) {
        List<String> lines = text.lines().toList();
        int line = 1;
        for (int good = 0, bad = lines.size(); bad - good > 1; ) {
            int middle = (good + bad) / 2;
            Optional<TomlParseResult> head = parsed(String.join("\n", lines.subList(0, middle)));
            if (head.isEmpty()) {
                bad = middle;
            } else {
                good = middle;
                line = head.get().hasErrors()
                        ? head.get().errors().getFirst().position().line()
                        : good + 1;
            }
        }
        return new BadInputException(
                new SourceLocation(file.toString(), line),
                "not valid TOML",
                "Close the brackets and quotes, and give each key a value.");
    }

    private static String likelyFix(String message) {
        return FIXES.stream()
                .filter(fix -> Pattern.compile(fix.getKey()).matcher(message).find())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("Words, paths and quantities with units stand in quotes, as in step = \"50 us\".");
    }

    private static Node node(@Nullable Object value, Origin origin, Function<@Nullable TomlPosition, Origin> origins) {
        return switch (Objects.requireNonNull(value)) {
            case TomlTable table -> table(table, origin, origins);
            case TomlArray array -> {
                var node = new Node.Items(origin);
                for (int i = 0; i < array.size(); i++) {
                    node.items().add(node(array.get(i), origins.apply(array.inputPositionOf(i)), origins));
                }
                yield node;
            }
            default -> new Node.Scalar(value, origin);
        };
    }

    private static Node.Entries table(
            TomlTable table, Origin origin, Function<@Nullable TomlPosition, Origin> origins) {
        var node = new Node.Entries(origin);
        for (String key : table.keySet()) {
            List<String> path = List.of(key);
            node.entries().put(key, node(table.get(path), origins.apply(table.inputPositionOf(path)), origins));
        }
        return node;
    }
}
