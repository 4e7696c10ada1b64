package auricle.casefile.tree;

import static java.util.Objects.requireNonNull;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A table while it is read. Asking for a key makes it known; a key that nobody has asked for is an error. */
public final class Table {
    private final String name;
    private final Node.Entries node;
    private final Map<String, Node> entries;
    private final Set<String> asked;
    private final Path folder;

    /**
     * @param name the dotted path of the table, empty for the whole case
     * @param folder where the paths of the case file start
     */
    public Table(String name, Node.Entries node, Path folder) {
        this.name = name;
        this.node = node;
        this.entries = node.entries();
        this.asked = node.asked();
        this.folder = folder;
    }

    public SourceLocation location() {
        return node.origin().location();
    }

    /** Applies a reader to this table, and refuses any key that the reader did not ask for. */
    public <T> T readWith(Function<Table, T> reader) {
        T result = reader.apply(this);
        List<String> unknown = unasked();
        if (!unknown.isEmpty()) {
            throw unknown(unknown.getFirst(), asked);
        }
        return result;
    }

    public Optional<Value> optional(String key) {
        asked.add(key);
        return entries.containsKey(key) ? Optional.of(value(key)) : Optional.empty();
    }

    /** The example is the TOML of a typical value, for the message if the key is missing. */
    public Value required(String key, String example) {
        return optional(key)
                .orElseThrow(() -> missing(
                        List.of(key), pathOf(key) + " is missing", "Add it, as in " + key + " = " + example + "."));
    }

    /** The default is a number, a text or an enum constant, as a user would write it, and joins the resolved case. */
    public Value get(String key, Object byDefault) {
        Object plain = byDefault instanceof Enum<?> constant ? Value.spelling(constant) : byDefault;
        return getOrPut(key, new Node.Scalar(plain, node.origin(), plain, true));
    }

    /** Returns the value of a key whose default is a list of numbers. */
    public Value get(String key, int first, int... rest) {
        List<Node> items = new ArrayList<>();
        IntStream.concat(IntStream.of(first), IntStream.of(rest))
                .forEach(number -> items.add(new Node.Scalar(number, node.origin(), number, true)));
        return getOrPut(key, new Node.Items(items, node.origin()));
    }

    /** Returns the value of a key whose default is another key's value. */
    public Value get(String key, Value byDefault) {
        return getOrPut(key, byDefault.node());
    }

    /** Reads a table that may be left out, to the same effect as an empty one. */
    public <T> T table(String key, Function<Table, T> reader) {
        return getOrPut(key, new Node.Entries(node.origin())).table(reader);
    }

    /** Reads each of the tables headed {@code [[key]]}. */
    public <T> List<T> tables(String key, Function<Table, T> reader) {
        return optional(key).map(value -> value.tables(reader)).orElse(List.of());
    }

    /** Tests whether one of the tables headed {@code [[key]]} has the inner key. Neither key is marked as known. */
    public boolean anyHas(String key, String inner) {
        return entries.get(key) instanceof Node.Items list
                && list.items().stream()
                        .anyMatch(item -> item instanceof Node.Entries table
                                && table.entries().containsKey(inner));
    }

    /** Whether a key of an inner table is this text, in any letter case. This asks for neither. */
    public boolean innerIs(String key, String inner, String text) {
        return entries.get(key) instanceof Node.Entries table
                && table.entries().get(inner) instanceof Node.Scalar scalar
                && scalar.plain() instanceof String given
                && given.strip().equalsIgnoreCase(text);
    }

    /** Reads the one of several alternative keys that is present, with the reader that belongs to it. */
    public <T> T oneOf(Map<String, Function<Value, T>> readers) {
        List<String> keys = readers.keySet().stream().sorted().toList();
        keys.forEach(key -> supersede(key, keys));
        asked.addAll(keys);
        List<String> present = entries.keySet().stream().filter(keys::contains).toList();
        if (present.isEmpty()) {
            throw missing(keys, name + " needs one of " + String.join(", ", keys), "Add one.");
        }
        String key = present.getFirst();
        if (present.size() > 1) {
            throw value(present.get(1)).fault("cannot stand beside " + pathOf(key), "Keep one of them.");
        }
        return requireNonNull(readers.get(key)).apply(value(key));
    }

    /** A setting cannot remove keys, so a key from the command line removes its alternatives from the file's table. */
    public void supersede(String key, List<String> alternatives) {
        Node winner = entries.get(key);
        if (winner != null && winner.origin().commandLine()) {
            entries.entrySet()
                    .removeIf(entry -> alternatives.contains(entry.getKey())
                            && !entry.getValue().origin().commandLine());
        }
    }

    /** Refuses a key that means something in other cases, but not in this one. */
    public void refuse(String key, String cause, String fix) {
        if (entries.containsKey(key)) {
            throw value(key).fault(cause, fix);
        }
    }

    /**
     * Returns the error that one of these keys is needed. If the table has a misspelling of one, the error cites that.
     */
    public BadInputException missing(List<String> keys, String cause, String fix) {
        for (String typed : unasked()) {
            if (Names.nearest(typed, keys).isPresent()) {
                return unknown(typed, keys);
            }
        }
        return new BadInputException(location(), cause, fix);
    }

    private Value getOrPut(String key, Node byDefault) {
        asked.add(key);
        entries.putIfAbsent(key, byDefault);
        return value(key);
    }

    private Value value(String key) {
        return new Value(pathOf(key), requireNonNull(entries.get(key)), folder, resolved -> entries.put(key, resolved));
    }

    private List<String> unasked() {
        return entries.keySet().stream().filter(key -> !asked.contains(key)).toList();
    }

    private BadInputException unknown(String key, Collection<String> known) {
        return new BadInputException(
                value(key).location(),
                "unknown key " + Names.quote(key) + (name.isEmpty() ? "" : " in " + name),
                Names.suggest(key, known));
    }

    private String pathOf(String key) {
        return name.isEmpty() ? key : name + "." + key;
    }
}
