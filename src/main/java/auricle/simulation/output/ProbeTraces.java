package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.measure.Probe;
import auricle.monitor.Outputs;
import auricle.monitor.Solution;
import auricle.monitor.TimeSeries;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Writes the probes' values after every step. */
final class ProbeTraces extends TimeSeries {
    private static final String NAME = "probes";

    /** A column's heading ends in its field, and perhaps a unit. */
    private static final Pattern FIELD = Pattern.compile("\\S+( \\([^()]*\\))?$");

    static final Outputs OUTPUTS = Outputs.timeSeries(
            NAME,
            "Probes",
            heading -> FIELD.matcher(heading)
                    .results()
                    .map(MatchResult::group)
                    .findFirst()
                    .orElse(""));

    /** One field at one probe. */
    record Column(Probe probe, NodalField field) {
        double partialSum(Solution solution) {
            int[] nodes = probe.point().nodes();
            double sum = 0;
            for (int k = 0; k < nodes.length && (probe.inMyocardium() || !field.myocardiumOnly()); k++) {
                sum += probe.point().weights()[k] * field.values().at(solution, nodes[k]);
            }
            return sum;
        }
    }

    private final Column[] columns;

    ProbeTraces(Communicator comm, List<Column> columns) {
        super(
                comm,
                NAME,
                columns.stream()
                        .map(column ->
                                column.probe().name() + " " + column.field().heading())
                        .toList(),
                0);
        this.columns = columns.toArray(Column[]::new);
    }

    /** Returns a column for each field at each probe. */
    static List<Column> columns(List<Probe> probes, List<NodalField> fields) {
        return probes.stream()
                .flatMap(probe -> fields.stream().map(field -> new Column(probe, field)))
                .toList();
    }

    @Override
    public void record(Solution solution) {
        beginRow(solution.time());
        for (Column column : columns) {
            add(column.partialSum(solution));
        }
    }
}
