package auricle.casefile.opencarp;

import auricle.casefile.tree.Node;
import auricle.input.Numbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.stream.Collectors;

/** Builds a table of the translated case. Each value keeps the line that it came from, for the readers' messages. */
record TableBuilder(Node.Entries node) {
    TableBuilder(Node.Origin origin) {
        this(new Node.Entries(origin));
    }

    /** The value is a text, a number, a table or a list of such. */
    TableBuilder put(String key, Object value) {
        return put(key, value, node.origin());
    }

    TableBuilder put(String key, Object value, Node.Origin origin) {
        node.entries().put(key, node(value, origin));
        return this;
    }

    /** Puts an entry's number, with a unit that may be empty. */
    TableBuilder number(String key, ParFile.Entry entry, String unit) {
        return put(key, unit.isEmpty() ? entry.number() : Numbers.brief(entry.number()) + " " + unit, entry.origin());
    }

    /** Returns the sub-table with this key, and creates it if need be. */
    TableBuilder table(String key) {
        return new TableBuilder(
                (Node.Entries) node.entries().computeIfAbsent(key, _ -> new Node.Entries(node.origin())));
    }

    private static Node node(Object value, Node.Origin origin) {
        return switch (value) {
            case TableBuilder table -> table.node;
            case Collection<?> items ->
                new Node.Items(
                        items.stream().map(item -> node(item, origin)).collect(Collectors.toCollection(ArrayList::new)),
                        origin);
            default -> new Node.Scalar(value, origin);
        };
    }
}
