package auricle.study.scaling;

import auricle.report.Figure;
import auricle.report.LinePlot;
import auricle.report.NumberTable;
import auricle.simulation.output.Summary;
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
    private record Column(String name, ToDoubleFunction<Summary> value) {}

    /**
     * Returns the parallel efficiency: nodes per second and rank, over the first run's. For strong scaling this is T0
     * P0 / (T P).
     */
    double efficiency(Summary run) {
        return throughput(run) / throughput(runs.getFirst());
    }

    public NumberTable table() {
        List<Column> columns = List.of(
                new Column("ranks", Summary::ranks),
                new Column("nodes", run -> (double) run.nodes()),
                new Column("elements", run -> (double) run.elements()),
                new Column("steps", Summary::steps),
                new Column("setup (s)", run -> run.seconds().setup()),
                new Column("stepping (s)", run -> run.seconds().stepping()),
                new Column("cells (s)", run -> run.seconds().cells()),
                new Column("linear (s)", run -> run.seconds().linear()),
                new Column("output (s)", run -> run.seconds().output()),
                new Column("communication (s)", run -> run.seconds().communication()),
                new Column("efficiency", this::efficiency),
                new Column("mean iterations", run -> run.iterations().mean()),
                new Column("most iterations", run -> run.iterations().max()),
                new Column("node imbalance", run -> run.imbalance().nodes()),
                new Column("muscle imbalance", run -> run.imbalance().muscleNodes()),
                new Column("work imbalance", run -> run.imbalance().work()),
                new Column("reductions a step", run -> run.traffic().reductions()),
                new Column(
                        "most exchanges a step",
                        run -> run.traffic().exchanges().max()),
                new Column(
                        "mean messages a step", run -> run.traffic().messages().mean()),
                new Column(
                        "most messages a step", run -> run.traffic().messages().max()),
                new Column("mean bytes a step", run -> run.traffic().bytes().mean()),
                new Column("most bytes a step", run -> run.traffic().bytes().max()));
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
        return (double) run.nodes() / (run.seconds().stepping() * run.ranks());
    }
}
