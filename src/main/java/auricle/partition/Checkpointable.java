package auricle.partition;

/** A part of a run whose state can be saved, to a checkpoint or to a {@link Snapshot}. Both methods are collective. */
public interface Checkpointable {
    void save(SavedState.Writer saved);

    /** Replaces the whole of the present state, so it may be called at any time and any number of times. */
    void restore(SavedState.Reader saved);
}
