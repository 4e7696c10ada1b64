package auricle.measure.maps;

import auricle.partition.SavedState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The measures that follow a run, and the named maps that are made from them at its end. */
public final class Maps implements NodalMeasure {
    private final List<NodalMeasure> measures = new ArrayList<>();
    private final List<Supplier<Map<String, double[]>>> maps = new ArrayList<>();

    /** Has a measure updated, after those that came before it, and saved. */
    public <T extends NodalMeasure> T follow(T measure) {
        measures.add(measure);
        return measure;
    }

    /** The supplier gives a value for each owned node, NaN if there is none, and may be collective. */
    public void offer(String name, Supplier<double[]> map) {
        offerAll(() -> Map.of(name, map.get()));
    }

    /** For maps whose number depends on the run. */
    public void offerAll(Supplier<Map<String, double[]>> named) {
        maps.add(named);
    }

    /** Collective. The maps as they stand, in the order in which they were offered. */
    public Map<String, double[]> make() {
        Map<String, double[]> made = new LinkedHashMap<>();
        maps.forEach(named -> made.putAll(named.get()));
        return made;
    }

    @Override
    public void update(double[] before, double[] after, double time, double step) {
        // An iterator would be allocated.
        for (int k = 0; k < measures.size(); k++) {
            measures.get(k).update(before, after, time, step);
        }
    }

    @Override
    public void save(SavedState.Writer saved) {
        measures.forEach(measure -> measure.save(saved));
    }

    @Override
    public void restore(SavedState.Reader saved) {
        measures.forEach(measure -> measure.restore(saved));
    }
}
