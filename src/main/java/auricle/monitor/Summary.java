package auricle.monitor;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The content of {@code summary.json}, to which each monitor adds its entries. */
public final class Summary {
    public static final String FILE = "summary.json";

    private static final int FORMAT = 1;

    /** These keys describe the file, or are absent from most runs, so they are no column of a table of runs. */
    private static final Set<String> NOT_RESULTS = Set.of("format", "resumed_at", "purkinje");

    private static final Gson JSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .serializeNulls()
            .setPrettyPrinting()
            .create();

    private final JsonObject root;

    private Summary(JsonObject root) {
        this.root = root;
    }

    /** Begins a summary with every declared key, at its value for a run without that monitor. */
    public static Summary declaring(List<Outputs> declarations) {
        Summary summary = new Summary(new JsonObject());
        summary.put("format", FORMAT);
        declarations.forEach(outputs -> outputs.entries().forEach(summary::put));
        return summary;
    }

    public static Summary fromJson(String text) {
        return new Summary(JsonParser.parseString(text).getAsJsonObject());
    }

    /** Returns null for NaN or infinity, which JSON lacks. */
    public static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** Sets an entry to a number, a text, a map or a record, whose components get names in snake case. */
    public void put(String key, @Nullable Object value) {
        root.add(key, JSON.toJsonTree(value));
    }

    /** Sets one member of a declared entry that is a map. */
    public void put(String key, String member, @Nullable Object value) {
        root.getAsJsonObject(key).add(member, JSON.toJsonTree(value));
    }

    /** Every result that is a number, by its dotted path, with NaN for null. */
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        root.asMap().forEach((key, value) -> collect(key, value, numbers));
        numbers.keySet().removeAll(NOT_RESULTS);
        return numbers;
    }

    /** The number at a dotted path, or NaN if there is none. */
    public double number(String path) {
        return numbers().getOrDefault(path, Double.NaN);
    }

    /** The text of an entry. */
    public String text(String key) {
        return root.get(key).getAsString();
    }

    public String toJson() {
        return JSON.toJson(root) + "\n";
    }

    private static void collect(String path, JsonElement json, Map<String, Double> numbers) {
        if (json instanceof JsonObject object) {
            object.asMap().forEach((key, value) -> collect(path + "." + key, value, numbers));
        } else if (json.isJsonNull()) {
            numbers.put(path, Double.NaN);
        } else if (json instanceof JsonPrimitive primitive && primitive.isNumber()) {
            numbers.put(path, primitive.getAsDouble());
        }
    }
}
