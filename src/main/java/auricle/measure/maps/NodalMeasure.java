package auricle.measure.maps;

import auricle.partition.SavedState;

/** Something found at each owned node from the course of its voltage, as the run goes. */
public interface NodalMeasure {
    /** Takes the voltages before and after the step that ends at the given time. It neither allocates nor communicates. */
    void update(double[] before, double[] after, double time, double step);

    void save(SavedState.Writer saved);

    /** Collective. */
    void restore(SavedState.Reader saved);
}
