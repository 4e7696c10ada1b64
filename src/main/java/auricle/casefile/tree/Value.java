package auricle.casefile.tree;

import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Names;
import auricle.input.Quantity;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import auricle.mesh.Vector3;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One value of a case, which a reader converts to the type that it needs, or reports as an error.
 *
 * @param name the dotted path, as {@code --set} would spell it
 * @param folder the folder from which the case file's relative paths start
 * @param resolve replaces this value's node in the resolved case
 */
public record Value(String name, Node node, Path folder, Consumer<Node> resolve) {
    /** This limit is far beyond any physical value, and small enough that products of a few quantities stay finite. */
    private static final double MAX_MAGNITUDE = 1e30;

    public static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public SourceLocation location() {
        return node.origin().location();
    }

    /** The cause continues a sentence whose subject is this value's name. */
    public BadInputException fault(String cause, String fix) {
        return new BadInputException(location(), name + " " + cause, fix);
    }

    public boolean isTable() {
        return node instanceof Node.Entries;
    }

    public <T> T table(Function<Table, T> reader) {
        if (node instanceof Node.Entries entries) {
            return new Table(name, entries, folder).readWith(reader);
        }
        throw wrongType("a table", "Write it as { key = value }, or under a heading in single brackets.");
    }

    <T> List<T> tables(Function<Table, T> reader) {
        return items("Head each table with double brackets: [[" + name + "]].").stream()
                .map(item -> item.table(reader))
                .toList();
    }

    /** Returns the items of a list whose length must lie within the bounds. */
    public List<Value> list(int least, int most, String fix) {
        List<Value> items = items(fix);
        if (items.size() < least || items.size() > most) {
            throw fault("has " + items.size() + (items.size() == 1 ? " item" : " items"), fix);
        }
        return items;
    }

    public boolean flag() {
        if (!(node.plain() instanceof Boolean flag)) {
            throw wrongType("true or false", "Write it without quotes.");
        }
        return flag;
    }

    public String text() {
        if (!(node.plain() instanceof String text)) {
            throw wrongType("text", "Put it in quotes.");
        }
        TextFile.requireDecoded(text, location());
        if (text.isBlank()) {
            throw fault("is empty", "Give it a value.");
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw fault(
                    "holds a line break or another control character",
                    "Remove it. In double quotes a backslash starts one, so write a path with forward slashes.");
        }
        return text;
    }

    /** Returns the name that this value matches, in any letter case. The resolved case gets its proper spelling. */
    public String choice(List<String> names) {
        String text = text();
        String chosen = names.stream()
                .filter(text.strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> fault("= " + Names.quote(text) + " is unknown", Names.suggest(text, names)));
        resolveTo(chosen, chosen);
        return chosen;
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        E[] constants = type.getEnumConstants();
        List<String> names = Arrays.stream(constants).map(Value::spelling).toList();
        return constants[names.indexOf(choice(names))];
    }

    public int integer(int least, int most) {
        String fix = "Give a whole number from " + least + " to " + most + ".";
        if (!(node.plain() instanceof Number number)) {
            throw wrongType("a number", fix);
        }
        double value = number.doubleValue();
        if (value != Math.rint(value) || value < least || value > most) {
            throw fault("cannot be " + number, fix);
        }
        resolveTo(number, (int) value);
        return (int) value;
    }

    public Quantity quantity(Dimension... wanted) {
        String text = switch (node.plain()) {
            case String _ -> text();
            case Double number when !Double.isFinite(number) -> throw fault("is not finite", Quantity.advice(wanted));
            case Number number -> number.toString();
            default -> throw wrongType("a quantity", Quantity.advice(wanted));
        };
        Quantity quantity = Quantity.parse(text, location(), name, wanted);
        if (Math.abs(quantity.value()) > MAX_MAGNITUDE && quantity.dimension() != Dimension.NUMBER) {
            throw fault("is absurdly large", Quantity.advice(wanted));
        }
        resolveTo(node.plain(), quantity.value() + (wanted.length > 1 ? " " + quantity.dimension() : ""));
        return quantity;
    }

    public double number(Dimension dimension) {
        return quantity(dimension).value();
    }

    public double positive(Dimension dimension) {
        double value = number(dimension);
        if (value <= 0) {
            throw fault("must be above zero", Quantity.advice(dimension));
        }
        return value;
    }

    public double nonNegative(Dimension dimension) {
        double value = number(dimension);
        if (value < 0) {
            throw fault("must not be negative", Quantity.advice(dimension));
        }
        return value;
    }

    /** Returns three components, of which the case may leave out trailing zeros. */
    public double[] vector(Dimension dimension) {
        double[] given = list(1, 3, "Give one to three components, as in [1, 0, 0].").stream()
                .mapToDouble(component -> component.number(dimension))
                .toArray();
        return Arrays.copyOf(given, 3);
    }

    /** Returns the vector, scaled to length 1. */
    public Vector3 direction() {
        Vector3 vector = Vector3.at(vector(Dimension.NUMBER), 0);
        if (vector.length() == 0 || Double.isInfinite(vector.length())) {
            throw fault("has no direction", "Give a vector such as [1, 0, 0].");
        }
        return vector.unit();
    }

    /** Returns an absolute path, which the resolved case gets too. */
    public Path path() {
        try {
            Path path = withRealFolder(
                    (node.origin().commandLine() ? Path.of(text()) : folder.resolve(text())).toAbsolutePath());
            resolveTo(path.toString(), path);
            return path;
        } catch (InvalidPathException e) {
            throw fault("is not a path (" + e.getReason() + ")", "Check its characters, and that the locale is UTF-8.");
        }
    }

    /** Only the file system can resolve ".." after a link. The file itself may be a link beside its companions. */
    private static Path withRealFolder(Path path) {
        Path parent = path.getParent();
        try {
            return parent == null ? path : parent.toRealPath().resolve(path.getFileName());
        } catch (IOException _) {
            return path; // Whoever opens the file reports that it is missing.
        }
    }

    private void resolveTo(Object spelling, Object meaning) {
        resolve.accept(new Node.Scalar(
                spelling, node.origin(), meaning, node instanceof Node.Scalar scalar && scalar.byDefault()));
    }

    private List<Value> items(String fix) {
        if (!(node instanceof Node.Items(List<Node> items, Node.Origin _))) {
            throw wrongType("a list", fix);
        }
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Value(name + "[" + i + "]", items.get(i), folder, item -> items.set(i, item)))
                .toList();
    }

    private BadInputException wrongType(String wanted, String fix) {
        String actual = switch (node.plain()) {
            case String _ -> "text";
            case Number _ -> "a number";
            case Boolean _ -> "true or false";
            case List<?> _ -> "a list";
            default -> isTable() ? "a table" : "a date or time of day";
        };
        return fault("must be " + wanted + ", not " + actual, fix);
    }
}
