package auricle.simulation;

import auricle.comm.Communicator;
import auricle.partition.SavedState;
import auricle.tissue.Tissue;
import java.nio.file.Path;
import java.util.List;

/** Writes the probes' values after every step. */
final class Traces implements Recorder {
    private final Probe[] probes;
    private final NodalField[] fields;
    private final SummedRows rows;

    Traces(Communicator comm, Path folder, List<Probe> probes, List<NodalField> fields) {
        this.probes = probes.toArray(Probe[]::new);
        this.fields = fields.toArray(NodalField[]::new);
        List<String> columns = probes.stream()
                .flatMap(probe -> fields.stream().map(field -> probe.name() + " " + field.heading()))
                .toList();
        rows = new SummedRows(comm, folder, "probes", columns, 0, (_, _) -> {});
    }

    @Override
    public void record(Tissue tissue) {
        rows.beginRow(tissue.time());
        for (Probe probe : probes) {
            for (NodalField field : fields) {
                rows.add(probe.inMuscle() || !field.muscleOnly() ? probe.point().share(field.values()) : 0);
            }
        }
    }

    @Override
    public void flush() {
        rows.flush();
    }

    @Override
    public void save(SavedState.Writer saved) {
        rows.save(saved);
    }

    @Override
    public void restore(SavedState.Reader saved) {
        rows.restore(saved);
    }

    @Override
    public void close() {}
}
