package auricle.cli.mesh;

import auricle.cli.common.Terminal;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.mesh.Field;
import auricle.mesh.MeshData;
import auricle.mesh.statistics.MeshStatistics;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "info",
        footer = {"%nExample:", "  auricle mesh info heart.vtu --unit cm"},
        description = "Gives a mesh's size, edge lengths, quality, tags, fields, openings and defects.")
final class InfoCommand implements Runnable {
    private static final int VERSION = 1;

    /** The range is that of the finite values, and zero if there is none. */
    private record FieldSummary(String name, int components, MeshStatistics.Range range) {
        static List<FieldSummary> of(Map<String, Field> fields) {
            return fields.entrySet().stream()
                    .map(entry -> new FieldSummary(
                            entry.getKey(),
                            entry.getValue().width(),
                            rangeOf(entry.getValue().values())))
                    .toList();
        }

        private static MeshStatistics.Range rangeOf(float[] values) {
            return MeshStatistics.Range.of(IntStream.range(0, values.length)
                    .mapToDouble(k -> values[k])
                    .filter(Double::isFinite)
                    .summaryStatistics());
        }
    }

    @Mixin
    private MeshInput input = new MeshInput();

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public void run() {
        try (Terminal terminal = new Terminal()) {
            MeshData data = input.read(terminal);
            MeshStatistics statistics = MeshStatistics.of(data.mesh());
            System.out.println(json ? json(statistics, data) : text(statistics, data));
        }
    }

    private static String json(MeshStatistics statistics, MeshData data) {
        Gson gson = new GsonBuilder()
                .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                .setPrettyPrinting()
                .create();
        JsonObject json = gson.toJsonTree(statistics).getAsJsonObject();
        json.add("node_fields", gson.toJsonTree(FieldSummary.of(data.nodeFields())));
        json.add("element_fields", gson.toJsonTree(FieldSummary.of(data.elementFields())));
        json.add("notes", gson.toJsonTree(data.notes()));
        json.addProperty("version", VERSION);
        return gson.toJson(json);
    }

    private static String text(MeshStatistics statistics, MeshData data) {
        return String.join(
                "\n",
                StatisticsText.counts(statistics),
                StatisticsText.shape(statistics),
                StatisticsText.tags(statistics),
                "Fibres: " + axes(statistics.withFibre()) + "; sheets: " + axes(statistics.withSheet()),
                "Node fields:" + fields(data.nodeFields()),
                "Element fields:" + fields(data.elementFields()),
                StatisticsText.openings(statistics),
                StatisticsText.defects(statistics));
    }

    private static String axes(int elements) {
        return elements == 0 ? "none" : "in " + Numbers.counted(elements, "element");
    }

    private static String fields(Map<String, Field> fields) {
        return fields.isEmpty()
                ? " none"
                : FieldSummary.of(fields).stream()
                        .map(field -> "\n  " + Names.quote(field.name()) + ": "
                                + Numbers.counted(field.components(), "component") + ", "
                                + StatisticsText.range(field.range()))
                        .collect(Collectors.joining());
    }
}
