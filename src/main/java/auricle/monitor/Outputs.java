package auricle.monitor;

import auricle.store.OutputFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one kind of monitor leaves in a run's folder. It is declared apart from any run, since a later run must know the
 * files of every earlier one, and every summary has the same keys.
 *
 * @param entries its keys in {@code summary.json}, each with the value for a run that lacks the monitor
 */
public record Outputs(List<OutputFile> files, Map<String, @Nullable Object> entries, List<Plot> plots) {
    /**
     * Asks the report to plot a CSV file's columns against its first.
     *
     * @param titleOf gives each column's heading the title of the chart that is to show it
     */
    public record Plot(String file, String section, UnaryOperator<String> titleOf) {}

    public static Outputs of(OutputFile... files) {
        return new Outputs(List.of(files), Map.of(), List.of());
    }

    /** Declares the CSV file of a {@link TimeSeries}, with its charts. */
    public static Outputs timeSeries(String name, String section, UnaryOperator<String> titleOf) {
        return of(OutputFile.timeSeries(name + ".csv")).withPlot(new Plot(name + ".csv", section, titleOf));
    }

    public Outputs withPlot(Plot plot) {
        return new Outputs(
                files, entries, Stream.concat(plots.stream(), Stream.of(plot)).toList());
    }

    public Outputs withEntry(String key, @Nullable Object absent) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(entries);
        more.put(key, absent);
        return new Outputs(files, more, plots);
    }
}
