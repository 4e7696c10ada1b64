package auricle.simulation.output;

import auricle.partition.SavedState;
import auricle.tissue.time.Tissue;

/** Writes part of a run's output as it goes. */
public interface Recorder extends AutoCloseable {
    /** Collective. Sees the initial state, and that after every step. */
    void record(Tissue tissue);

    /** Collective. Writes what it has held back. */
    default void flush() {}

    /** Collective. Saves what it has seen before the present step. */
    void save(SavedState.Writer saved);

    /** Collective. Comes before the first record. */
    void restore(SavedState.Reader saved);

    /** Lets go of its files. It does not communicate, since another rank may have failed. */
    @Override
    void close();
}
