package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.partition.SavedState;
import auricle.store.FieldSeries;
import auricle.store.MeshStore;
import auricle.tissue.time.Tissue;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the frames of the fields. */
public final class Frames implements Recorder {
    public static final String NAME = "fields";

    private final FieldSeries series;
    private final List<NodalField> fields;
    private final int nodes;
    private final OutputSchedule schedule;

    public Frames(MeshStore store, String name, Case problem, List<NodalField> fields, int nodes) {
        this.fields = fields;
        this.nodes = nodes;
        schedule = new OutputSchedule(problem.output().every(), problem.time());
        series = new FieldSeries(
                store, name, fields.stream().map(NodalField::name).toList(), schedule.count());
    }

    @Override
    public void record(Tissue tissue) {
        if (schedule.includes(tissue.steps())) {
            series.write(
                    tissue.time(),
                    fields.stream()
                            .map(field -> IntStream.range(0, nodes)
                                    .mapToDouble(field.values())
                                    .toArray())
                            .toList());
        }
    }

    @Override
    public void save(SavedState.Writer saved) {
        series.save(saved);
    }

    @Override
    public void restore(SavedState.Reader saved) {
        series.restore(saved);
    }

    @Override
    public void close() {
        series.close();
    }
}
