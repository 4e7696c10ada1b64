package auricle.partition;

import java.util.function.IntToDoubleFunction;

/**
 * The state of a run as named arrays that do not depend on the partition. Each part of a run saves and restores its
 * own. All ranks make the same calls in the same order.
 */
public final class SavedState {
    /** Collects what is to be saved. Names are paths, such as {@code cells/m}. */
    public interface Writer {
        /** A value for each owned node, which is asked for later, but before the run goes on. */
        void nodal(String name, IntToDoubleFunction values);

        /** Rank 0's values are saved. */
        void numbers(String name, double... values);

        /** Rank 0's text is saved. */
        void text(String name, String text);
    }

    /** Reads what a writer saved, on any number of ranks. Every method is collective. */
    public interface Reader {
        /** False for what the release that wrote it did not save. */
        boolean has(String name);

        /** A value for each owned node. */
        double[] nodal(String name);

        double[] numbers(String name);

        /** Empty on every rank but 0. */
        String text(String name);
    }

    private SavedState() {}
}
