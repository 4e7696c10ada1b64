package auricle.casefile;

import auricle.input.Place;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a case measures, beyond activation. Probes are given by their place in the case's list.
 *
 * @param repolarisation the fraction of the way from peak to rest at which a node has repolarised
 */
public record Measurements(
        Set<MapKind> maps, double repolarisation, List<Velocity> velocities, List<Electrogram> electrograms) {

    public enum MapKind {
        ACTIVATION,
        REPOLARISATION,
        APD,
        VELOCITY;

        /** Its name in a case and in the output. */
        public String label() {
            return Value.spelling(this);
        }
    }

    /** The distance is empty for that in a straight line. */
    public record Velocity(String name, int from, int to, OptionalDouble distance, Place place) {}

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
            Place place) {}
}
