package auricle.casefile.tree;

import auricle.casefile.tree.Node.Origin;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A change to a case from the command line.
 *
 * @param steps the path to the value: keys, and indices in their brackets
 */
public record Setting(List<String> steps, Node value) {
    private static final Pattern STEP = Pattern.compile("[\\w-]+|\\[\\d+]");
    private static final Pattern KEY =
            Pattern.compile("[\\w-]++(?:\\.[\\w-]++|\\[\\d{1,9}]){0," + TomlTree.MAX_DEPTH + "}");
    private static final Pattern BARE_WORD = Pattern.compile("[^\\[{\"'].*");

    /** Reads the KEY=VALUE of {@code --set}. Shells remove quotes, so a value that is not TOML is taken as text. */
    public static Setting parse(String text) {
        var origin = new Origin(SourceLocation.of("--set " + text), true);
        String[] sides = text.split("=", 2);
        if (sides.length < 2 || !KEY.matcher(sides[0].strip()).matches() || sides[1].isBlank()) {
            throw new BadInputException(
                    origin.location(), "is not KEY=VALUE", "Write it like time.end=20 or 'tissue[0].cell=\"cubic\"'.");
        }
        String value = sides[1].strip();
        return new Setting(
                STEP.matcher(sides[0]).results().map(MatchResult::group).toList(),
                TomlTree.value(value, origin).orElseGet(() -> bareWord(value, origin)));
    }

    /** Returns the setting that {@code --mesh} stands for. */
    public static Setting mesh(Path file) {
        return new Setting(
                List.of("mesh", "file"),
                new Node.Scalar(file.toString(), new Origin(SourceLocation.of("--mesh " + file), true)));
    }

    private static Node bareWord(String value, Origin origin) {
        if (!BARE_WORD.matcher(value).matches()) {
            throw new BadInputException(
                    origin.location(),
                    "the value is not valid TOML",
                    "Close its brackets and quotes, and put the whole setting in single quotes for the shell.");
        }
        return new Node.Scalar(value, origin);
    }

    public void applyTo(Node.Entries root) {
        Node node = root;
        for (int depth = 0; depth < steps.size(); depth++) {
            node = isIndex(depth) ? item(node, depth) : entry(node, depth);
        }
    }

    private Node entry(Node parent, int depth) {
        if (!(parent instanceof Node.Entries table)) {
            throw parent instanceof Node.Items
                    ? fault(name(depth) + " is a list", "Choose an item, as in " + name(depth) + "[0].")
                    : fault(name(depth) + " is not a table", "Set it as a whole.");
        }
        if (isLast(depth)) {
            table.entries().put(steps.get(depth), value);
        }
        return table.entries().computeIfAbsent(steps.get(depth), _ -> fresh(depth));
    }

    private Node item(Node parent, int depth) {
        if (!(parent instanceof Node.Items(List<Node> items, Node.Origin _))) {
            throw fault(name(depth) + " is not a list", "Leave out the index.");
        }
        String step = steps.get(depth);
        int index = Integer.parseInt(step.substring(1, step.length() - 1));
        if (index > items.size()) {
            throw fault(
                    name(depth + 1) + " is beyond the end of the list",
                    "Indices count from 0, and " + name(depth) + "[" + items.size() + "] adds an item.");
        }
        if (index == items.size()) {
            items.add(fresh(depth));
        }
        if (isLast(depth)) {
            items.set(index, value);
        }
        return items.get(index);
    }

    /** Returns a new node for a step of the path that the case lacks. */
    private Node fresh(int depth) {
        if (isLast(depth)) {
            return value;
        }
        return isIndex(depth + 1) ? new Node.Items(value.origin()) : new Node.Entries(value.origin());
    }

    private boolean isLast(int depth) {
        return depth == steps.size() - 1;
    }

    private boolean isIndex(int depth) {
        return steps.get(depth).startsWith("[");
    }

    private String name(int depth) {
        return String.join(".", steps.subList(0, depth)).replace(".[", "[");
    }

    private BadInputException fault(String cause, String fix) {
        return new BadInputException(value.origin().location(), cause, fix);
    }
}
