package auricle.simulation.output;

import auricle.simulation.output.Summary.Amplitude;
import auricle.simulation.output.Summary.Pulses;
import auricle.simulation.output.Summary.Singularities;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What only a run that steps in time can tell. */
public record Course(
        int steps,
        @Nullable Double resumedAt,
        Map<String, Pulses> stimuli,
        Singularities singularities,
        Map<String, Amplitude> electrograms) {}
