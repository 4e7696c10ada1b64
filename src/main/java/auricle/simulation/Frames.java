package auricle.simulation;

import auricle.casefile.Case;
import auricle.partition.SavedState;
import auricle.store.FieldSeries;
import auricle.store.MeshStore;
import auricle.tissue.Tissue;
import java.util.List;

/** Writes the frames of the fields. */
final class Frames implements Recorder {
    static final String NAME = "fields";

    private final FieldSeries series;
    private final boolean bidomain;
    private final Schedule schedule;

    Frames(MeshStore store, Case problem, boolean bidomain) {
        this.bidomain = bidomain;
        schedule = new Schedule(problem.output().every(), problem.time());
        series = new FieldSeries(store, NAME, bidomain ? List.of("Vm", "phi_e") : List.of("Vm"), schedule.count());
    }

    @Override
    public void record(Tissue tissue) {
        if (schedule.includes(tissue.steps())) {
            series.write(
                    tissue.time(),
                    bidomain ? List.of(tissue.voltage(), tissue.potential()) : List.of(tissue.voltage()));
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
