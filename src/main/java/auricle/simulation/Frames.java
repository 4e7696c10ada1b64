package auricle.simulation;

import auricle.casefile.Case;
import auricle.store.FieldSeries;
import auricle.store.MeshStore;
import auricle.tissue.Tissue;
import java.util.List;

/** Writes each frame of the fields at the step nearest its time, and at most one a step. */
final class Frames implements Recorder {
    /** Above the rounding error of a ratio of times, and far below anything meant. */
    private static final double SLACK = 1e-6;

    private final FieldSeries series;
    private final boolean bidomain;
    private final double stepsPerFrame;
    private final long count;
    private long written;

    Frames(MeshStore store, Case problem, boolean bidomain) {
        this.bidomain = bidomain;
        stepsPerFrame = Math.max(1, problem.output().every() / problem.time().step());
        count = problem.output().every() == 0 ? 0 : 1 + (long) ((problem.time().steps() + SLACK) / stepsPerFrame);
        series = new FieldSeries(store, "fields", bidomain ? List.of("Vm", "phi_e") : List.of("Vm"), count);
    }

    @Override
    public void record(Tissue tissue) {
        if (written < count && tissue.steps() >= Math.round(written * stepsPerFrame + SLACK)) {
            series.write(
                    tissue.time(),
                    bidomain ? List.of(tissue.voltage(), tissue.potential()) : List.of(tissue.voltage()));
            written++;
        }
    }

    @Override
    public void close() {
        series.close();
    }
}
