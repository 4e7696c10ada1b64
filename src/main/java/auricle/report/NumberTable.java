package auricle.report;

import auricle.input.Numbers;
import auricle.store.CsvFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Named columns of numbers, all of one length, in the map's order. */
public record NumberTable(Map<String, double[]> columns) {
    private static final int SHOWN_DIGITS = 3;

    public static NumberTable ofRows(List<String> names, List<double[]> rows) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        names.forEach(name -> columns.put(
                name, rows.stream().mapToDouble(row -> row[columns.size()]).toArray()));
        return new NumberTable(columns);
    }

    /** Plots one column against another. */
    public LinePlot plot(String x, String y) {
        return new LinePlot(
                new LinePlot.Axis(x, LinePlot.Scale.LINEAR),
                new LinePlot.Axis(y, LinePlot.Scale.LINEAR),
                List.of(new LinePlot.Line(y, column(x), column(y))));
    }

    public double[] column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }

    public void writeCsv(Path file) {
        int rows = columns.values().iterator().next().length;
        double[] values = IntStream.range(0, rows)
                .boxed()
                .flatMapToDouble(row -> columns.values().stream().mapToDouble(column -> column[row]))
                .toArray();
        CsvFile.write(file, List.copyOf(columns.keySet()), values);
    }

    /** Formats the table with one line per column, which suits a terminal when columns are many and rows few. */
    public String transposed() {
        int width = columns.keySet().stream().mapToInt(String::length).max().orElse(0);
        StringBuilder text = new StringBuilder();
        columns.forEach((name, values) -> {
            text.append(name).append(" ".repeat(width - name.length()));
            Arrays.stream(values).forEach(value -> text.append(String.format(Locale.ROOT, " %9s", shown(value))));
            text.append('\n');
        });
        return text.toString();
    }

    private static String shown(double value) {
        return Math.abs(value) >= 100
                ? String.format(Locale.ROOT, "%.0f", value)
                : Numbers.rounded(value, SHOWN_DIGITS);
    }
}
