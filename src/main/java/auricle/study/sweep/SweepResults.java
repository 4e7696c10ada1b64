package auricle.study.sweep;

import auricle.input.Numbers;
import auricle.monitor.Summary;
import auricle.report.Figure;
import auricle.report.LinePlot;
import auricle.store.CsvFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table and plots of a sweep. A column is named by the path of its number in {@code summary.json}. */
public final class SweepResults {
    private static final int DIGITS = 12;
    private static final int SHOWN_DIGITS = 5;
    private static final int MAX_PLOTS = 16;
    private static final int MAX_NAMED_VALUES = 4;

    /** These patterns match the measured columns, in order of interest. */
    private static final List<String> MEASURED =
            List.of("velocities\\..*", ".*\\.peak_to_peak", "probes\\..*", "activation\\.last");

    private static final List<String> PERFORMANCE = List.of("iterations.mean", "seconds.stepping");

    private final Sweep sweep;
    private final List<Optional<Map<String, Double>>> runs = new ArrayList<>();
    private final Set<String> columns = new LinkedHashSet<>();

    public SweepResults(Sweep sweep) {
        this.sweep = sweep;
    }

    /** Takes the next run, which has no summary if it failed. */
    public void add(Optional<Summary> summary) {
        Optional<Map<String, Double>> numbers = summary.map(Summary::numbers);
        numbers.ifPresent(found -> columns.addAll(found.keySet()));
        runs.add(numbers);
    }

    public long failures() {
        return runs.stream().filter(Optional::isEmpty).count();
    }

    /** A number that a run lacks leaves its field empty. */
    public String csv() {
        List<String> header = new ArrayList<>(List.of("run"));
        sweep.parameters().forEach(parameter -> header.add(parameter.heading()));
        header.add("status");
        header.addAll(columns);
        StringBuilder text =
                new StringBuilder(header.stream().map(CsvFile::text).collect(Collectors.joining(",", "", "\n")));
        for (int run = 0; run < runs.size(); run++) {
            text.append(run + 1);
            for (int k = 0; k < sweep.parameters().size(); k++) {
                SweepParameter parameter = sweep.parameters().get(k);
                int valueIndex = sweep.valueIndex(run, k);
                text.append(',')
                        .append(
                                parameter.unit().isPresent()
                                        ? Numbers.rounded(parameter.position(valueIndex), DIGITS)
                                        : CsvFile.text(parameter.shown(valueIndex)));
            }
            text.append(runs.get(run).isPresent() ? ",done" : ",failed");
            for (String column : columns) {
                text.append(',').append(field(run, column, DIGITS));
            }
            text.append('\n');
        }
        return text.toString();
    }

    /** Returns a line for each run, with its settings and what was measured, for a terminal. */
    public String digest() {
        return IntStream.range(0, runs.size())
                .mapToObj(run -> String.join(" ", sweep.settings(run)) + ": "
                        + (runs.get(run).isEmpty()
                                ? "failed"
                                : measured().stream()
                                        .map(column -> column + " "
                                                + (Double.isNaN(value(run, column))
                                                        ? "none"
                                                        : field(run, column, SHOWN_DIGITS)))
                                        .collect(Collectors.joining(", "))))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Plots each result against the first key, with a line for each combination of the others. */
    public Figure figure(String title) {
        return new Figure(
                title,
                Stream.concat(measured().stream(), PERFORMANCE.stream())
                        .map(this::plot)
                        .toList());
    }

    private List<String> measured() {
        return MEASURED.stream()
                .flatMap(names -> columns.stream().filter(column -> column.matches(names)))
                .limit(MAX_PLOTS - PERFORMANCE.size())
                .toList();
    }

    private LinePlot plot(String column) {
        SweepParameter first = sweep.parameters().getFirst();
        Map<String, List<Integer>> series = new LinkedHashMap<>();
        for (int run = 0; run < runs.size(); run++) {
            List<String> others =
                    sweep.settings(run).subList(1, sweep.parameters().size());
            String name = sweep.zipped() || others.isEmpty() ? column : String.join(", ", others);
            series.computeIfAbsent(name, _ -> new ArrayList<>()).add(run);
        }
        ToDoubleFunction<Integer> position = run -> first.position(sweep.valueIndex(run, 0));
        List<LinePlot.Line> lines = new ArrayList<>();
        series.forEach((name, members) -> {
            members.sort(Comparator.comparingDouble(position));
            lines.add(new LinePlot.Line(
                    name,
                    members.stream().mapToDouble(position).toArray(),
                    members.stream().mapToDouble(run -> value(run, column)).toArray()));
        });
        return new LinePlot(
                new LinePlot.Axis(axisLabel(first), LinePlot.Scale.LINEAR),
                new LinePlot.Axis(column, LinePlot.Scale.LINEAR),
                lines);
    }

    private static String axisLabel(SweepParameter parameter) {
        if (parameter.unit().isPresent()) {
            return parameter.heading();
        }
        return parameter.values().size() > MAX_NAMED_VALUES
                ? parameter.key() + ", by place in its list"
                : IntStream.range(0, parameter.values().size())
                        .mapToObj(k -> (k + 1) + " = " + parameter.shown(k))
                        .collect(Collectors.joining(", ", parameter.key() + ": ", ""));
    }

    private String field(int run, String column, int digits) {
        double value = value(run, column);
        return Double.isNaN(value) ? "" : Numbers.rounded(value, digits);
    }

    private double value(int run, String column) {
        return runs.get(run).map(numbers -> numbers.get(column)).orElse(Double.NaN);
    }
}
