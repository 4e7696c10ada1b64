package auricle.study.scaling;

import auricle.monitor.Summary;
import auricle.report.Figure;
import auricle.report.LinePlot;
import auricle.report.NumberTable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The table and plots of a strong or weak scaling study.
 *
 * @param runs by rising rank count
 */
public record ScalingStudy(List<Summary> runs) {
    private record Column(String name, ToDoubleFunction<Summary> value) {
        Column(String name, String path) {
            this(name, run -> run.number(path));
        }
    }

    /**
     * Returns the parallel efficiency: nodes per second and rank, over the first run's. For strong scaling this is T0
     * P0 / (T P).
     */
    double efficiency(Summary run) {
        return throughput(run) / throughput(runs.getFirst());
    }

    public NumberTable table() {
        List<Column> columns = List.of(
                new Column("ranks", "ranks"),
                new Column("nodes", "nodes"),
                new Column("elements", "elements"),
                new Column("steps", "steps"),
                new Column("setup (s)", "seconds.setup"),
                new Column("stepping (s)", "seconds.stepping"),
                new Column("cells (s)", "seconds.cells"),
                new Column("linear (s)", "seconds.linear"),
                new Column("output (s)", "seconds.output"),
                new Column("communication (s)", "seconds.communication"),
                new Column("efficiency", this::efficiency),
                new Column("mean iterations", "iterations.mean"),
                new Column("most iterations", "iterations.max"),
                new Column("node imbalance", "imbalance.nodes"),
                new Column("muscle imbalance", "imbalance.muscle_nodes"),
                new Column("work imbalance", "imbalance.work"),
                new Column("reductions a step", "traffic.reductions"),
                new Column("most exchanges a step", "traffic.exchanges.max"),
                new Column("mean messages a step", "traffic.messages.mean"),
                new Column("most messages a step", "traffic.messages.max"),
                new Column("mean bytes a step", "traffic.bytes.mean"),
                new Column("most bytes a step", "traffic.bytes.max"));
        Map<String, double[]> values = new LinkedHashMap<>();
        columns.forEach(column -> values.put(
                column.name(), runs.stream().mapToDouble(column.value()).toArray()));
        return new NumberTable(values);
    }

    public Figure figure(String title) {
        return new Figure(
                title,
                List.of(
                        plot(
                                "time (s)",
                                "setup (s)",
                                "stepping (s)",
                                "cells (s)",
                                "linear (s)",
                                "output (s)",
                                "communication (s)"),
                        plot("efficiency", "efficiency"),
                        plot("iterations a step", "mean iterations", "most iterations"),
                        plot("greatest over mean", "node imbalance", "muscle imbalance", "work imbalance"),
                        plot("count on a rank", "reductions a step", "mean messages a step", "most messages a step"),
                        plot("bytes from a rank", "mean bytes a step", "most bytes a step")));
    }

    private LinePlot plot(String quantity, String... names) {
        NumberTable table = table();
        return new LinePlot(
                new LinePlot.Axis("ranks", LinePlot.Scale.LOG2),
                new LinePlot.Axis(quantity, LinePlot.Scale.FROM_ZERO),
                Arrays.stream(names)
                        .map(name -> new LinePlot.Line(name, table.column("ranks"), table.column(name)))
                        .toList());
    }

    private static double throughput(Summary run) {
        return run.number("nodes") / (run.number("seconds.stepping") * run.number("ranks"));
    }
}
