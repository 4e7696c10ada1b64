package auricle.partition;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The state of a run as named arrays that do not depend on the partition. Each part of a run saves and restores its
 * own. All ranks make the same calls in the same order.
 */
public final class SavedState {
    /** Collects what is to be saved. Names are paths, such as {@code cells/m}. */
    public interface Writer {
        /** A value for each owned node, which is asked for later, but before the run goes on. */
        void nodal(String name, IntToDoubleFunction values);

        /** The same from an array that may be padded, or may end before the owned nodes do, which then get 0. */
        default void nodal(String name, double[] values) {
            nodal(name, node -> node < values.length ? values[node] : 0);
        }

        /** Rank 0's values are saved. */
        void numbers(String name, double... values);

        /** Rank 0's text is saved. */
        void text(String name, String text);
    }

    /** Reads what a writer saved, on any number of ranks. Every method is collective. */
    public interface Reader {
        /** Whether the name was saved, which it may not have been by an earlier release. */
        boolean has(String name);

        /** A value for each owned node. */
        double[] nodal(String name);

        /** Fills an array that may be padded, or may end before the owned nodes do. */
        default void nodal(String name, double[] target) {
            double[] values = nodal(name);
            System.arraycopy(values, 0, target, 0, Math.min(values.length, target.length));
        }

        double[] numbers(String name);

        /** Empty on every rank but 0. */
        String text(String name);
    }

    /** For a mesh of so many nodes that rank 0 holds alone. Its names begin with the prefix. */
    public static Writer undivided(Writer saved, String prefix, int nodes) {
        return new Writer() {
            @Override
            public void nodal(String name, IntToDoubleFunction values) {
                numbers(name, IntStream.range(0, nodes).mapToDouble(values).toArray());
            }

            @Override
            public void numbers(String name, double... values) {
                saved.numbers(prefix + name, values);
            }

            @Override
            public void text(String name, String text) {
                saved.text(prefix + name, text);
            }
        };
    }

    /** Reads what such a writer saved. Every rank gets all the nodes. */
    public static Reader undivided(Reader saved, String prefix) {
        return new Reader() {
            @Override
            public boolean has(String name) {
                return saved.has(prefix + name);
            }

            @Override
            public double[] nodal(String name) {
                return numbers(name);
            }

            @Override
            public double[] numbers(String name) {
                return saved.numbers(prefix + name);
            }

            @Override
            public String text(String name) {
                return saved.text(prefix + name);
            }
        };
    }

    private SavedState() {}
}
