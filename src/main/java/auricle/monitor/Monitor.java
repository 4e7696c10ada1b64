package auricle.monitor;

import auricle.partition.Checkpointable;
import auricle.partition.SavedState;
import auricle.store.OutputFolder;
import java.util.Map;

/**
 * Whatever watches a run: a measure, a writer of files, a checkpoint or a progress bar. It overrides the methods that it
 * needs, which are called on every rank in the order in which they stand here, and may all communicate but the last.
 * A monitor that writes files or summary entries also declares them, as {@link Outputs}.
 *
 * <p>A checkpoint falls between {@link #afterStep} and {@link #record}, so a resumed run begins as a new one does.
 */
public interface Monitor extends Checkpointable, AutoCloseable {
    /** Takes a saved state. A resumed run calls this before {@link #open}, so it may still refuse the checkpoint. */
    @Override
    default void restore(SavedState.Reader saved) {}

    /** Learns where to write, once nothing can refuse the case any more. */
    default void open(OutputFolder folder) {}

    /** Sees the initial solution, and the one after every step. */
    default void record(Solution solution) {}

    /** Whether the run is to stop at the solution just recorded. All ranks must give the same answer. */
    default boolean stopsRun() {
        return false;
    }

    /** Whether it will read the potential after this many steps, so that no approximation may hold it then. */
    default boolean needsAllFieldsAt(int step) {
        return false;
    }

    /** Accumulates the step just taken, from the previous voltage to the present. It should not allocate. */
    default void afterStep(Solution solution) {}

    @Override
    default void save(SavedState.Writer saved) {}

    /** Its nodal maps so far, by name, with NaN where a node has no value. */
    default Map<String, double[]> maps() {
        return Map.of();
    }

    /** Writes what it has held back. A run that stops early calls this too. */
    default void finish() {}

    /** Adds its entries to the summary of a run that has reached its end. */
    default void summarise(Summary summary) {}

    /** Lets go of its files when stepping ends, before {@link #finish}. Another rank may have failed by then. */
    @Override
    default void close() {}
}
