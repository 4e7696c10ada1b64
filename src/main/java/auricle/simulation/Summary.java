package auricle.simulation;

import auricle.comm.Communicator;
import auricle.comm.TrafficMeter;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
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
        Imbalance imbalance,
        Traffic traffic,
        Activation activation,
        Map<String, ProbeResult> probes) {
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

    /** How many of the muscle's nodes were activated, and when the last of them was. */
    public record Activation(
            long muscleNodes, long activatedNodes, @Nullable Double last) {}

    public record ProbeResult(@Nullable Double activation) {}

    public static Summary fromJson(String text) {
        return JSON.fromJson(text, Summary.class);
    }

    String toJson() {
        return JSON.toJson(this) + "\n";
    }
}
