package auricle.simulation;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.partition.SavedState;
import auricle.store.CsvFile;
import auricle.tissue.Tissue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the probes' values after every step. The ranks' shares are summed for many steps in one reduction. */
final class Traces implements Recorder {
    private static final int ROWS_PER_REDUCTION = 200;

    private final Communicator comm;
    private final Probe[] probes;
    private final NodalField[] fields;

    private final double[] rows;
    private final @Nullable CsvFile file;
    private int filled;

    Traces(Communicator comm, Path folder, List<Probe> probes, List<NodalField> fields) {
        this.comm = comm;
        this.probes = probes.toArray(Probe[]::new);
        this.fields = fields.toArray(NodalField[]::new);

        List<String> header = new ArrayList<>(List.of("time (ms)"));
        for (Probe probe : probes) {
            fields.forEach(field -> header.add(probe.name() + " " + field.heading()));
}
rows = new double[ROWS_PER_REDUCTION * header.size()];
        file = comm.rank() == 0 ? new CsvFile(folder.resolve("probes.csv"), header) : null;
    }

    @Override
    public void record(Tissue tissue) {
        rows[filled++] = comm.rank() == 0 ? tissue.time() : 0;
        for (Probe probe : probes) {
            for (NodalField field : fields) {
rows[filled++] = probe.inMuscle() || !field.muscleOnly() ? probe.point().share(field.values()) : 0;
}
}
if (filled == rows.length) {
            flush();
        }
    }

    @Override
    public void flush() {
        comm.reduce(Reduction.SUM, rows, filled);
        if (file != null) {
            file.append(rows, filled);
        }
        filled = 0;
    }

    @Override
    public void save(SavedState.Writer saved) {
        flush();
        saved.text("probes", file == null ? "" : file.content());
    }

    @Override
    public void restore(SavedState.Reader saved) {
        String content = saved.text("probes");
        if (file != null) {
            file.restore(content);
        }
    }

    @Override
    public void close() {}
}
