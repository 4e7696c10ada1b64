package auricle.simulation;

import auricle.simulation.Summary.Amplitude;
import auricle.simulation.Summary.Pulses;
import auricle.simulation.Summary.Singularities;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What only a run that steps in time can tell. */
record Course(
        int steps,
        @Nullable Double resumedAt,
        Map<String, Pulses> stimuli,
        Singularities singularities,
        Map<String, Amplitude> electrograms) {}
