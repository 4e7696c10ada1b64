package auricle.casefile;

import auricle.input.SourceLocation;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a case measures, beyond activation. Probes are given by their place in the case's list, and poles follow them.
 *
 * @param repolarisation the fraction of the way from peak to rest at which a node has repolarised
 * @param window how much of the run's end the cycle length and the dominant frequency describe
 * @param every the time between samples of the phase
 * @param surface the triangles on which singularities are sought, if the case names them
 * @param poles the electrodes of catheters
 * @param medium present where electrograms come from lead fields
 */
public record Measurements(
        Set<MapKind> maps,
        double repolarisation,
        double window,
        double every,
        Optional<Surface> surface,
        List<Velocity> velocities,
        List<Electrogram> electrograms,
        List<Case.Probe> poles,
        Optional<Medium> medium) {

    public enum MapKind {
        ACTIVATION,
        REPOLARISATION,
        APD,
        VELOCITY,
        ACTIVATIONS,
        CYCLE_LENGTH,
        DOMINANT_FREQUENCY;

        /** Its name in a case and in the output. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What surrounds a monodomain, and the radius of an electrode in it. */
    public record Medium(double conductivity, double radius) {}

    public record Surface(Set<Integer> tags, SourceLocation place) {}

    /** The distance is empty for that in a straight line. */
    public record Velocity(String name, int from, int to, OptionalDouble distance, SourceLocation place) {}

    /**
     * The potential at a probe, less that at another if it is bipolar.
     *
     * @param start when its extremes begin to count
     * @param end when they cease to, perhaps never
     * @param until probes whose activation, once all have it, ends that window too
     */
    public record Electrogram(
            String name,
            int electrode,
            OptionalInt reference,
            double start,
            double end,
            List<Integer> until,
            SourceLocation place) {}

    /** The probes and poles that electrograms read, in rising order. */
    public int[] electrodes() {
        return electrograms.stream()
                .flatMapToInt(lead -> IntStream.concat(IntStream.of(lead.electrode()), lead.reference().stream()))
                .distinct()
                .sorted()
                .toArray();
    }
}
