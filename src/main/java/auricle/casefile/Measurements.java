package auricle.casefile;

import auricle.input.SourceLocation;
import auricle.measure.Signal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What a case measures, beyond activation. Probes are given by their index in the case's list.
 *
 * @param repolarisation the fraction of the way from peak to rest at which a node has repolarised
 * @param window how much of the run's end the cycle length and the dominant frequency describe
 * @param every the time between samples of the phase
 * @param surface the triangles on which singularities are sought, if the case names them
 * @param signals the signals that the case asks for, in addition to the probes' traces
 */
public record Measurements(
        Set<MapKind> maps,
        double repolarisation,
        double window,
        double every,
        Optional<Surface> surface,
        List<Velocity> velocities,
        List<Signal> signals) {

    public enum MapKind {
        ACTIVATION,
        REPOLARISATION,
        APD,
        VELOCITY,
        ACTIVATIONS,
        CYCLE_LENGTH,
        DOMINANT_FREQUENCY;

        /** Returns the map's name in a case and in the output. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Tests whether the case asks for the map of this name. The numbered maps of single beats are written with the map
     * of their count.
     */
    public boolean wantsMap(String name) {
        String label = name.replaceFirst("^activation_\\d+$", MapKind.ACTIVATIONS.label());
        return maps.stream().anyMatch(kind -> kind.label().equals(label));
    }

    public record Surface(Set<Integer> tags, SourceLocation location) {}

    /** A conduction velocity between two probes. An empty distance means the straight-line distance. */
    public record Velocity(String name, int from, int to, OptionalDouble distance, SourceLocation location) {}
}
