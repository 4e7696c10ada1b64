package auricle.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chart of time series in the report.
 *
 * @param columns the times, and then each line's values; null where it has none
 */
public record Chart(String section, String title, List<String> names, List<List<@Nullable Float>> columns) {
    /** These limit the points of a line, and the lines taken from a file. */
    private static final int MAX_POINTS = 1600;

    private static final int MAX_LINES = 64;
    private static final Pattern FIELD = Pattern.compile("\\G(?:^|,)(?:\"((?:[^\"]++|\"\")*+)\"|([^,]*+))");

    /** Each row is a time and a value for each name. Long lines keep their extremes, so that no spike is lost. */
    public static Chart of(String section, String title, List<String> names, long count, Stream<double[]> rows) {
        List<List<@Nullable Float>> columns = Stream.<List<@Nullable Float>>generate(ArrayList::new)
                .limit(1 + names.size())
                .toList();
        int bucket = count <= MAX_POINTS ? 1 : (int) Math.ceilDiv(2 * count, MAX_POINTS);
        rows.gather(Gatherers.windowFixed(bucket)).forEach(window -> {
            for (int column = 0; column < columns.size(); column++) {
                int at = column;
                Comparator<Integer> byValue = Comparator.comparingDouble(row -> window.get(row)[at]);
                List<Integer> all = IntStream.range(0, window.size()).boxed().toList();
                Stream.of(Collections.min(all, byValue), Collections.max(all, byValue))
                        .sorted()
                        .limit(window.size())
                        .map(row -> (float) window.get(row)[at])
                        .forEach(value -> columns.get(at).add(Float.isFinite(value) ? value : null));
            }
        });
        return new Chart(section, title, names, columns);
    }

    /**
     * Returns the charts of a CSV file whose first column is the time. Columns whose headings map to the same title are
     * drawn together.
     */
    public static List<Chart> ofFile(String section, Path file, UnaryOperator<String> titleOf) {
        if (!Files.exists(file)) {
            return List.of();
        }
        try (Stream<String> counted = Files.lines(file);
                BufferedReader text = Files.newBufferedReader(file)) {
            List<String> names = FIELD.matcher(Objects.requireNonNullElse(text.readLine(), ""))
                    .results()
                    .map(field -> field.group(1) == null
                            ? field.group(2)
                            : field.group(1).replace("\"\"", "\""))
                    .skip(1)
                    .limit(MAX_LINES)
                    .toList();
            if (names.isEmpty()) {
                return List.of();
            }
            Chart all = of(
                    section, "", names, counted.count() - 1, text.lines().map(row -> numbers(row, 1 + names.size())));
            return IntStream.range(0, names.size())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            line -> titleOf.apply(names.get(line)), LinkedHashMap::new, Collectors.toList()))
                    .entrySet()
                    .stream()
                    .map(group -> new Chart(
                            section,
                            group.getKey(),
                            group.getValue().stream().map(names::get).toList(),
                            Stream.concat(Stream.of(-1), group.getValue().stream())
                                    .map(line -> all.columns.get(line + 1))
                                    .toList()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Parses the leading fields of a CSV row. */
    static double[] numbers(String row, int count) {
        return Arrays.stream(row.split(",", count + 1))
                .limit(count)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
