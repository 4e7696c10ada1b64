package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.partition.SavedState;
import auricle.simulation.setup.Probe;
import auricle.tissue.time.Tissue;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Writes the probes' values after every step. */
public final class ProbeTraces implements Recorder {
    /** A heading, and this rank's share of the present value. */
    public record Column(String heading, DoubleSupplier share) {}

    private final Column[] columns;
    private final SummedRows rows;

    public ProbeTraces(Communicator comm, Path folder, List<Column> columns) {
        this.columns = columns.toArray(Column[]::new);
        rows = new SummedRows(
                comm, folder, "probes", columns.stream().map(Column::heading).toList(), 0, (_, _) -> {});
    }

    /** Each field at each probe. */
    public static List<Column> columns(List<Probe> probes, List<NodalField> fields) {
        return probes.stream()
                .flatMap(probe -> fields.stream()
                        .map(field -> new Column(
                                probe.name() + " " + field.heading(),
                                () -> probe.inMyocardium() || !field.myocardiumOnly()
                                        ? probe.point().partialSum(field.values())
                                        : 0)))
                .toList();
    }

    @Override
    public void record(Tissue tissue) {
        rows.beginRow(tissue.time());
        for (Column column : columns) {
            rows.add(column.share().getAsDouble());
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
