package auricle.cell.model;

import static java.util.Objects.requireNonNull;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The voltage and states of one cell, which a small JSON file can keep.
 *
 * @param model the name of the model that reached it; any with the same states may start from it
 * @param states by name, without the voltage
 */
public record CellState(String model, double voltage, Map<String, Double> states) {
    private static final int FORMAT = 1;
    private static final int MAX_CHARACTERS = 1_000_000;
    private static final String FIX = "Name the state.json that 'auricle cell' wrote.";

    public static CellState read(Path file) {
        SourceLocation location = SourceLocation.of(file);
        JsonObject root;
        try {
            root = object(JsonParser.parseString(TextFile.read(file, MAX_CHARACTERS)), "the content", location);
        } catch (JsonParseException _) {
            throw new BadInputException(location, "is not JSON", FIX);
        }
        if (number(root, "format", location) != FORMAT) {
            String cause = "has the format " + root.get("format") + ", and this program reads " + FORMAT;
            throw new BadInputException(location, cause, "Pace the cell again, or use a later release of Auricle.");
        }
        JsonObject saved = object(root.get("states"), "\"states\"", location);
        Map<String, Double> states = new LinkedHashMap<>();
        saved.keySet().forEach(name -> states.put(name, number(saved, name, location)));
        String model = root.get("model") instanceof JsonPrimitive name ? name.getAsString() : "";
        return new CellState(model, number(root, "voltage", location), states);
    }

    public String toJson() {
        Gson json = new GsonBuilder().setPrettyPrinting().create();
        JsonObject root = new JsonObject();
        root.addProperty("format", FORMAT);
        root.addProperty("model", model);
        root.addProperty("voltage", voltage);
        root.add("states", json.toJsonTree(states));
        return json.toJson(root) + "\n";
    }

    /**
     * Returns the largest relative change of a state since an earlier time. A floor keeps closed gates from dominating.
     */
    public double drift(CellState earlier, double voltageRange) {
        double drift = Math.abs(voltage - earlier.voltage) / voltageRange;
        for (Map.Entry<String, Double> state : states.entrySet()) {
            double before = requireNonNull(earlier.states.get(state.getKey()));
            drift = Math.max(drift, Math.abs(state.getValue() - before) / (Math.abs(before) + 1e-6));
        }
        return drift;
    }

    private static JsonObject object(@Nullable JsonElement element, String name, SourceLocation location) {
        if (element instanceof JsonObject object) {
            return object;
        }
        throw new BadInputException(location, "is not a cell's state: " + name + " is no JSON object", FIX);
    }

    private static double number(JsonObject object, String key, SourceLocation location) {
        if (object.get(key) instanceof JsonPrimitive value
                && value.isNumber()
                && Double.isFinite(value.getAsDouble())) {
            return value.getAsDouble();
        }
        throw new BadInputException(location, "has no finite number for " + Names.quote(key), FIX);
    }
}
