package auricle.casefile.opencarp;

import auricle.casefile.tree.Node;
import auricle.casefile.tree.TomlTree;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The assignments of an openCARP parameter file. Querying a key marks it as used. */
public final class ParFile {
    static final int MAX_ITEMS = 1000;
    private static final int MAX_TAGS = 100_000;
    private static final Pattern KEY = Pattern.compile("[A-Za-z_]\\w*+(\\[\\d{1,6}]|\\.[A-Za-z_]\\w*+){0,8}+");

    /** One assignment. */
    record Entry(String key, String text, Node.Origin origin) {
        BadInputException fault(String cause, String fix) {
            return new BadInputException(origin.location(), key + " " + cause, fix);
        }

        double number() {
            return number(text);
        }

        double number(String part) {
            double value = Numbers.parse(part);
            if (!(Math.abs(value) < 1e30)) {
                throw fault(
                        "has " + Names.quote(part) + ", which is no usable number",
                        "Write it as 0.5 or 5e-1, without a unit.");
            }
            return value;
        }

        int integer(int min, int max) {
            return integer(text, min, max);
        }

        private int integer(String part, int min, int max) {
            double value = number(part);
            if (value != Math.rint(value) || value < min || value > max) {
                throw fault(
                        "cannot be " + part, "Auricle supports whole numbers from " + min + " to " + max + " here.");
            }
            return (int) value;
        }

        /** Parses a list of tags, and of ranges a:b or a:step:b. */
        private IntStream tags() {
            return Pattern.compile("[,\\s{}]+")
                    .splitAsStream(text)
                    .filter(item -> !item.isEmpty())
                    .flatMapToInt(item -> {
                        int[] range = Arrays.stream(item.split(":", 3))
                                .mapToInt(part -> integer(part, -1_000_000_000, 1_000_000_000))
                                .toArray();
                        int step = range.length == 3 ? range[1] : 1;
                        int last = range[range.length - 1];
                        if (step < 1 || last < range[0] || (last - range[0]) / step > MAX_TAGS) {
                            throw fault("has the range " + item, "Give a rising one of at most " + MAX_TAGS + " tags.");
                        }
                        return IntStream.rangeClosed(0, (last - range[0]) / step)
                                .map(k -> range[0] + k * step);
                    });
        }
    }

    private final Node.Origin origin;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> queried = new HashSet<>();

    /** Holds the keys of array items beyond their array's counter. */
    private final Set<String> switchedOff = new HashSet<>();

    /** The last assignment of a key wins. */
    public ParFile(Path file) {
        origin = new Node.Origin(SourceLocation.of(file), false);
        StringBuilder line = new StringBuilder();
        List<String> lines =
                TextFile.read(file, TomlTree.MAX_CHARACTERS).lines().toList();
        for (int number = 1; number <= lines.size(); number++) {
            line.append(withoutComment(lines.get(number - 1)).strip());
            if (!line.isEmpty() && line.charAt(line.length() - 1) == '\\' && number < lines.size()) {
                line.setLength(line.length() - 1);
            } else if (!line.isEmpty()) {
                assign(line.toString(), new Node.Origin(new SourceLocation(file.toString(), number), false));
                line.setLength(0);
            }
        }
    }

    public void assign(String line, Node.Origin from) {
        String[] sides = line.split("=", 2);
        if (sides.length < 2 || !KEY.matcher(sides[0].strip()).matches()) {
            throw new BadInputException(
                    from.location(), "is not key = value", "Write one assignment a line; a comment starts with #.");
        }
        String value = sides[1].strip();
        TextFile.requireDecoded(value, from.location());
        if (value.startsWith("\"")) {
            if (value.length() < 2 || !value.endsWith("\"")) {
                throw new BadInputException(
                        from.location(), "a quotation mark is not closed", "Close it on the same line.");
            }
            value = value.substring(1, value.length() - 1)
                    .replaceAll("\\\\(.)", "$1")
                    .strip();
        }
        entries.put(sides[0].strip(), new Entry(sides[0].strip(), value, from));
    }

    Node.Origin origin() {
        return origin;
    }

    /** Finds a key under any of its spellings, of which the last wins. An empty value counts as absent. */
    Optional<Entry> find(String... keys) {
        queried.addAll(List.of(keys));
        return Stream.of(keys)
                .filter(entries::containsKey)
                .map(entries::get)
                .filter(entry -> !entry.text().isEmpty())
                .reduce((_, last) -> last);
    }

    /** Returns a key's entry, or else openCARP's default. */
    Entry get(String key, Object byDefault) {
        return either(byDefault, key);
    }

    Entry either(Object byDefault, String... keys) {
        return find(keys).orElse(new Entry(keys[0], byDefault.toString(), origin));
    }

    /** Returns the length of an array that has one of these names: its counter, or else as many as are assigned. */
    int count(String counter, int min, String... names) {
        Pattern item = Pattern.compile("(?:" + String.join("|", names) + ")\\[(\\d+)].*");
        Map<String, Integer> indices = new HashMap<>();
        entries.keySet().stream()
                .map(item::matcher)
                .filter(Matcher::matches)
                .forEach(key -> indices.put(key.group(), Integer.valueOf(key.group(1))));
        int assigned =
                indices.values().stream().mapToInt(index -> index + 1).max().orElse(0);
        int count = Math.max(min, get(counter, assigned).integer(0, MAX_ITEMS));
        indices.keySet().stream()
                .filter(key -> indices.getOrDefault(key, 0) >= count)
                .forEach(switchedOff::add);
        return count;
    }

    /** Returns the tags of a region, such as {@code gregion[0]}, given as a list or one by one. */
    Set<Integer> tags(String region) {
        List<Entry> given = new ArrayList<>(find(region + ".ID").stream().toList());
        int count = count(region + ".num_IDs", 0, Pattern.quote(region + ".ID"));
        for (int k = 0; k < count; k++) {
            find(region + ".ID[" + k + "]").ifPresent(given::add);
        }
        Set<Integer> tags = given.stream()
                .flatMapToInt(Entry::tags)
                .limit(MAX_TAGS + 1)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        if (tags.size() > MAX_TAGS || (tags.isEmpty() && count > 0)) {
            throw new BadInputException(
                    given.isEmpty()
                            ? origin.location()
                            : given.getFirst().origin().location(),
                    region + " has num_IDs but no ID, or more than " + MAX_TAGS + " tags",
                    "List its tags, as in " + region + ".ID[0] = 1.");
        }
        return tags;
    }

    /** Returns the keys that were never queried, and refuses any that is not harmless. */
    public List<String> unused(Pattern harmless) {
        List<Entry> left = entries.values().stream()
                .filter(entry -> !queried.contains(entry.key()))
                .toList();
        for (Entry entry : left) {
            if (!switchedOff.contains(entry.key())
                    && !entry.text().isEmpty()
                    && !harmless.matcher(entry.key()).matches()) {
                throw entry.fault(
                        "is not supported, and could change the result",
                        Names.nearest(entry.key(), queried)
                                        .map(near -> "Did you mean " + Names.quote(near) + "? ")
                                        .orElse("")
                                + "docs/how-to/opencarp.md lists the keys that are read.");
            }
        }
        return left.stream().map(Entry::key).toList();
    }

    private static String withoutComment(String line) {
        boolean quoted = false;
        for (int at = 0; at < line.length(); at += quoted && line.charAt(at) == '\\' ? 2 : 1) {
            quoted ^= line.charAt(at) == '"';
            if (!quoted && line.charAt(at) == '#') {
                return line.substring(0, at);
            }
        }
        return line;
    }
}
