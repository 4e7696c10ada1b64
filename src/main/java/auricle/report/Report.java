package auricle.report;

import auricle.input.XmlFile;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * One page that shows a run's folder, with its libraries and data inside it.
 *
 * @param myocardium selects the tags of the elements to show
 * @param signals the charts of what was measured
 * @param solver the charts of the solver's work
 */
public record Report(
        String title,
        String caseToml,
        String summaryJson,
        List<String> notes,
        List<String> warnings,
        IntPredicate myocardium,
        List<Chart> signals,
        List<Chart> solver) {
    private static final String THREE = "/META-INF/resources/webjars/three/0.181.1/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final int MAX_TIPS = 20_000;
    private static final int MAX_MESSAGES = 500;

    /** The tracks are the CSV file of the phase singularities, which need not exist. */
    public String html(Path folder, Path tracks) {
        Map<String, String> parts = new HashMap<>(Libraries.PARTS);
        parts.put("title", XmlFile.escape(title));
        parts.put("case", lines(caseToml.lines()));
        parts.put("notes", lines(notes.stream().limit(MAX_MESSAGES)));
        parts.put(
                "warnings",
                warnings.stream()
                        .limit(MAX_MESSAGES)
                        .map(text -> "<li>" + XmlFile.escape(text) + "</li>")
                        .collect(Collectors.joining()));
        parts.put("data", packed(data(folder, tracks)));
        // The template is filled in one pass, so that nothing that a user typed is taken for a placeholder.
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(resource("page.html"))
                .replaceAll(placeholder ->
                        Matcher.quoteReplacement(Objects.requireNonNull(parts.get(placeholder.group(1)))));
    }

    private String data(Path folder, Path tracks) {
        List<Chart> charts = new ArrayList<>(signals);
        List<double[]> tips = tips(tracks);
        SortedMap<Double, Long> counts =
                tips.stream().collect(Collectors.groupingBy(tip -> tip[0], TreeMap::new, Collectors.counting()));
        if (!counts.isEmpty()) {
            charts.add(Chart.of(
                    "Activation",
                    "Phase singularities, while there are any",
                    List.of("count"),
                    counts.size(),
                    counts.entrySet().stream().map(at -> new double[] {at.getKey(), (double) at.getValue()})));
        }
        charts.addAll(solver);
        Gson json = new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
        JsonObject data = json.toJsonTree(Scene.of(folder, myocardium)).getAsJsonObject();
        data.add("summary", JsonParser.parseString(summaryJson));
        data.add("charts", json.toJsonTree(charts));
        int stride = 1 + tips.size() / MAX_TIPS;
        data.add(
                "tracks",
                json.toJsonTree(IntStream.iterate(0, k -> k < tips.size(), k -> k + stride)
                        .mapToObj(k -> Arrays.stream(tips.get(k), 2, 6)
                                .mapToObj(x -> (float) x)
                                .toList())
                        .toList()));
        return json.toJson(data);
    }

    /** Reads the time, track, sign and position of each phase singularity. */
    private static List<double[]> tips(Path file) {
        try (Stream<String> rows = Files.exists(file) ? Files.lines(file) : Stream.empty()) {
            return rows.skip(1).map(row -> Chart.numbers(row, 6)).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String lines(Stream<String> lines) {
        return lines.map(XmlFile::escape).collect(Collectors.joining("\n"));
    }

    private static String packed(String text) {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new GZIPOutputStream(bytes)) {
            zip.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The scripts and styles of every page, read once. Modules come from data URLs, which cannot resolve relative
     * imports.
     */
    private static final class Libraries {
        static final Map<String, String> PARTS = Map.of(
                "plotStyle", resource(UPLOT + "dist/uPlot.min.css"),
                "plotScript", resource(UPLOT + "dist/uPlot.iife.min.js"),
                "licences", lines((resource(THREE + "LICENSE") + "\n" + resource(UPLOT + "LICENSE")).lines()),
                "viewScript", resource("view.js"),
                "pageScript", resource("page.js"),
                "imports",
                        "{\"imports\": {\"three-core\": " + module(resource(THREE + "build/three.core.min.js"))
                                + ", \"three\": "
                                + module(resource(THREE + "build/three.module.min.js")
                                        .replace("./three.core.min.js", "three-core"))
                                + ", \"trackball\": "
                                + module(resource(THREE + "examples/jsm/controls/TrackballControls.js")) + "}}");

        private static String module(String code) {
            return "\"data:text/javascript;base64,"
                    + Base64.getEncoder().encodeToString(code.getBytes(StandardCharsets.UTF_8)) + "\"";
        }
    }
}
