package auricle.simulation;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.Map;

/** The entries of a run's summary.json, read apart from the code that wrote them. */
public record SummaryFile(
        long nodes,
        long elements,
        int steps,
        Double resumedAt,
        int ranks,
        String transport,
        String partitioner,
        Iterations iterations,
        Map<String, Pulses> stimuli,
        Activation activation,
        Singularities phaseSingularities,
        JunctionDelay junctionDelay,
        Conduction purkinje,
        Map<String, Map<String, Double>> probes,
        Map<String, Double> velocities,
        Map<String, Amplitude> electrograms) {
    public record Iterations(double mean, int max) {}

    public record Pulses(int pulses, int captured, List<Boolean> each) {}

    public record Activation(long muscleNodes, long activatedNodes, Double last) {}

    public record Singularities(@SerializedName("final") long last, long max) {}

    public record JunctionDelay(Double orthodromic, Double antidromic) {}

    public record Conduction(
            long nodes,
            long activatedNodes,
            Double last,
            int junctions,
            int orthodromic,
            int antidromic,
            Iterations iterations) {}

    public record Amplitude(Double peakToPeak, Double min, Double max) {}

    /** The activation time at a probe, or null. */
    public Double activation(String probe) {
        return probes.get(probe).get("activation");
    }
}
