package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.comm.TrafficMeter;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.annotations.SerializedName;
import com.google.gson.reflect.TypeToken;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a finished run reports, field for field as in {@code summary.json}. */
public record Summary(
        int format,
        long nodes,
        long elements,
        int steps,
        @Nullable Double resumedAt,
        int ranks,
        String transport,
        String partitioner,
        Seconds seconds,
        Iterations iterations,
        Imbalance imbalance,
        Traffic traffic,
        Map<String, Pulses> stimuli,
        Activation activation,
        Singularities phaseSingularities,
        JunctionDelay junctionDelay,
        @Nullable Conduction purkinje,
        Map<String, ProbeResult> probes,
        Map<String, @Nullable Double> velocities,
        Map<String, Amplitude> electrograms) {
    static final int FORMAT = 1;
    private static final Gson JSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .serializeNulls()
            .setPrettyPrinting()
            .create();

    /**
     * Set-up and stepping are those of the slowest rank; the parts of stepping are means over the ranks. Communication
     * is counted within the other parts too.
     */
    public record Seconds(
            double setup, double stepping, double cells, double linear, double output, double communication) {}

    public record Iterations(double mean, int max) {}

    /** The greatest share of a rank over the mean. Work is the time in the loop outside communication. */
    public record Imbalance(double nodes, double muscleNodes, double work) {}

    /** What a rank sends in a step, as a mean over the steps that this run took. */
    public record Traffic(double reductions, Spread exchanges, Spread messages, Spread bytes) {
        /** Collective. */
        static Traffic of(Communicator comm, TrafficMeter.Reading loop, int steps) {
            double taken = Math.max(1, steps);
            return new Traffic(
                    (double) loop.reductions() / taken,
                    Spread.of(comm, (double) loop.exchanges() / taken),
                    Spread.of(comm, (double) loop.messages() / taken),
                    Spread.of(comm, (double) loop.bytes() / taken));
        }
    }

    /** A figure over the ranks. */
    public record Spread(double mean, double max) {
        /** Collective. */
        static Spread of(Communicator comm, double value) {
            return new Spread(comm.sum(value) / comm.size(), comm.max(value));
        }

        double imbalance() {
            return mean > 0 ? max / mean : 1;
        }
    }

    /** Whether each pulse of a stimulus captured, or null if the run could not tell. */
    public record Pulses(int pulses, int captured, List<@Nullable Boolean> each) {}

    /** How many of the myocardium's nodes were activated, and when the last of them was. */
    public record Activation(
            long muscleNodes, long activatedNodes, @Nullable Double last) {}

    /** How many there are at the last step, and the most at any one time. */
    public record Singularities(@SerializedName("final") long last, long max) {}

    /** The medians in ms, or null where no front passed that way. */
    public record JunctionDelay(
            @Nullable Double orthodromic, @Nullable Double antidromic) {}

    /** A network's activation, how many of its junctions were passed each way, and their iterations a step. */
    public record Conduction(
            long nodes,
            long activatedNodes,
            @Nullable Double last,
            int junctions,
            int orthodromic,
            int antidromic,
            Iterations iterations) {}

    /** Each map's value at a probe, by the map's name. */
    @JsonAdapter(ProbeResult.AsObject.class)
    public record ProbeResult(Map<String, @Nullable Double> maps) {
        public @Nullable Double activation() {
            return maps.get("activation");
        }

        static final class AsObject implements JsonSerializer<ProbeResult>, JsonDeserializer<ProbeResult> {
            private static final Type MAP = new TypeToken<Map<String, Double>>() {}.getType();

            @Override
            public JsonElement serialize(ProbeResult result, Type type, JsonSerializationContext context) {
                return context.serialize(result.maps(), MAP);
            }

            @Override
            public ProbeResult deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
                return new ProbeResult(context.deserialize(json, MAP));
            }
        }
    }

    /** The extremes of a signal in mV, or null if no step lay in its window. */
    public record Amplitude(
            @Nullable Double peakToPeak,
            @Nullable Double min,
            @Nullable Double max) {
        static Amplitude between(double min, double max) {
            return new Amplitude(finite(max - min), finite(min), finite(max));
        }
    }

    /** Every number by its dotted path in the file, with NaN for null, but for those that only describe the file. */
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        JSON.toJsonTree(this).getAsJsonObject().asMap().forEach((key, value) -> collect(key, value, numbers));
        numbers.keySet().removeAll(Set.of("format", "resumed_at", "purkinje"));
        return numbers;
    }

    public static Summary fromJson(String text) {
        return JSON.fromJson(text, Summary.class);
    }

    String toJson() {
        return JSON.toJson(this) + "\n";
    }

    /** JSON has no NaN. */
    public static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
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
