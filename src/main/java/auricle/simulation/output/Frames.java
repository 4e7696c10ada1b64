package auricle.simulation.output;

import static java.util.Objects.requireNonNull;

import auricle.monitor.Monitor;
import auricle.monitor.OutputSchedule;
import auricle.monitor.Outputs;
import auricle.monitor.Solution;
import auricle.partition.SavedState;
import auricle.store.FieldSeries;
import auricle.store.OutputFile;
import auricle.store.OutputFolder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the frames of some fields on one mesh. */
final class Frames implements Monitor {
    private static final String NAME = "fields";

    static final Outputs OUTPUTS = Outputs.of(
            OutputFile.xdmf(StoredMesh.ANY_PREFIX + NAME), OutputFile.hdf5(StoredMesh.ANY_PREFIX + NAME + "-\\d{6,}"));

    private final StoredMesh mesh;
    private final List<NodalField> fields;
    private final OutputSchedule schedule;
    private @Nullable FieldSeries series;

    /** The files are rewound to this index only once the run continues, so that a refused resume changes nothing. */
    private FieldSeries.@Nullable SavedIndex restored;

    Frames(StoredMesh mesh, List<NodalField> fields, OutputSchedule schedule) {
        this.mesh = mesh;
        this.fields = fields;
        this.schedule = schedule;
    }

    @Override
    public void restore(SavedState.Reader saved) {
        restored = FieldSeries.SavedIndex.of(mesh.name(NAME), saved);
    }

    @Override
    public void open(OutputFolder folder) {
        series = new FieldSeries(
                mesh.store(),
                mesh.name(NAME),
                fields.stream().map(NodalField::name).toList(),
                schedule.count());
    }

    @Override
    public void record(Solution solution) {
        FieldSeries frames = series();
        if (schedule.includes(solution.step())) {
            frames.write(
                    solution.time(),
                    fields.stream().map(field -> values(field, solution)).toList());
        }
    }

    @Override
    public boolean needsAllFieldsAt(int step) {
        return schedule.includes(step);
    }

    @Override
    public void save(SavedState.Writer saved) {
        series().save(saved);
    }

    @Override
    public void close() {
        if (series != null) {
            series.close();
        }
    }

    private double[] values(NodalField field, Solution solution) {
        double[] values = new double[mesh.subdomain().ownedCount()];
        Arrays.setAll(values, node -> field.values().at(solution, node));
        return values;
    }

    private FieldSeries series() {
        FieldSeries frames = requireNonNull(series);
        if (restored != null) {
            frames.rewind(restored);
            restored = null;
        }
        return frames;
    }
}
