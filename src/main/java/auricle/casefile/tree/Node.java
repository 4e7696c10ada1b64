package auricle.casefile.tree;

import auricle.input.SourceLocation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A case as an untyped tree, in which each value knows where it came from. Settings and defaults are put into it. */
public sealed interface Node {
    Origin origin();

    /** Returns the value as maps, lists and scalars. A table gives the keys that were asked for, in that order. */
    Object plain();

    /** A value from the command line outranks the file's, and its paths start from the working directory. */
    record Origin(SourceLocation location, boolean commandLine) {}

    /**
     * A scalar value. Its meaning is the canonical form that a reader gave it, which is the same for every spelling.
     */
    record Scalar(Object plain, Origin origin, Object meaning, boolean byDefault) implements Node {
        public Scalar(Object plain, Origin origin) {
            this(plain, origin, plain, false);
        }
    }

    record Items(List<Node> items, Origin origin) implements Node {
        Items(Origin origin) {
            this(new ArrayList<>(), origin);
        }

        @Override
        public Object plain() {
            return items.stream().map(Node::plain).toList();
        }
    }

    /** A table, and the keys that readers have asked it for, present or not. */
    record Entries(Map<String, Node> entries, Set<String> asked, Origin origin) implements Node {
        public Entries(Origin origin) {
            this(new LinkedHashMap<>(), new LinkedHashSet<>(), origin);
        }

        @Override
        public Object plain() {
            Map<String, Object> plain = new LinkedHashMap<>();
            for (String key : asked) {
                Node node = entries.get(key);
                if (node != null) {
                    plain.put(key, node.plain());
                }
            }
            return plain;
        }
    }
}
