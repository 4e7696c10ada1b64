package auricle.simulation;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import java.util.Map;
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
        Activation activation,
        Map<String, ProbeResult> probes) {
    static final int FORMAT = 1;

    /** Set-up and stepping are those of the slowest rank; the parts of stepping are means over the ranks. */
    public record Seconds(double setup, double stepping, double cells, double linear, double output) {}

    public record Iterations(double mean, int max) {}

    /** How many of the muscle's nodes were activated, and when the last of them was. */
    public record Activation(
            long muscleNodes, long activatedNodes, @Nullable Double last) {}

    public record ProbeResult(@Nullable Double activation) {}

    String toJson() {
        return new GsonBuilder()
                        .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                        .serializeNulls()
                        .setPrettyPrinting()
                        .create()
                        .toJson(this)
                + "\n";
    }
}
