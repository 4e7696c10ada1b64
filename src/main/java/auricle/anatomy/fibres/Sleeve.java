package auricle.anatomy.fibres;

import auricle.anatomy.fibres.AtrialSurface.Isoline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A vein or the appendage, from its end to its ostium, where it flares into the body.
 *
 * @param potential harmonic, 1 at the end and 0 at the valve; its isolines circle the sleeve
 * @param ostium the potential's value where the sleeve ends
 */
record Sleeve(Landmark end, double[] potential, double ostium) {
    /** A sleeve has at most this fraction of the chamber's area. */
    private static final double MAX_AREA_FRACTION = 0.22;

    private static final int ISOLINES = 70;

    /** A sleeve goes on while it keeps this fraction of its greatest depth. */
    private static final double MIN_DEPTH_FRACTION = 0.7;

    /** A closed appendage also goes on while it is this deep, since a thin lobe is deeper than the whole. */
    private static final double APPENDAGE_DEPTH = 2;

    /** The ostium lies beyond the neck, where the circumference has grown by this factor. */
    private static final double FLARE = 1.1;

    /** @param others the rims that the sleeve must not reach */
    static Sleeve of(AtrialSurface atrium, Landmark end, Landmark valve, List<Landmark> others, double area) {
        double[] potential = atrium.laplace.between(valve.nodes(), end.nodes());
        double floor = Arrays.stream(Landmark.nodesOf(
                        others.stream().filter(other -> !other.isSame(end)).toList()))
                .mapToDouble(node -> potential[node])
                .max()
                .orElse(0);
        List<Isoline> isolines = atrium.isolines(potential, MAX_AREA_FRACTION * area, ISOLINES).stream()
                .filter(level -> level.value() > floor)
                .toList();
        if (isolines.isEmpty()) {
            return new Sleeve(end, potential, (1 + floor) / 2);
        }
        double[] depths =
                isolines.stream().mapToDouble(level -> depth(end, level)).toArray();
        int neck = AtrialSurface.argMin(IntStream.range(0, depths.length).toArray(), k -> -depths[k]);
        double enough = Math.min(
                MIN_DEPTH_FRACTION * depths[neck], end.number() == 0 ? APPENDAGE_DEPTH : Double.POSITIVE_INFINITY);
        for (int k = neck; k < depths.length && enough > 0; k++) {
            neck = depths[k] >= enough ? k : neck;
        }
        int last = neck;
        while (last + 1 < isolines.size()
                && isolines.get(last + 1).circumference()
                        < FLARE * isolines.get(neck).circumference()) {
            last++;
        }
        return new Sleeve(end, potential, isolines.get(last).value());
    }

    int[] nodes(AtrialSurface atrium) {
        return atrium.nodes(node -> potential[node] >= ostium);
    }

    /**
     * Returns the isoperimetric excess of what an isoline cuts off, with its end capped: 0 in a plane, 2 l / r in a
     * tube.
     */
    private static double depth(Landmark end, Isoline level) {
        return (4 * Math.PI * level.area() + end.perimeter() * end.perimeter())
                        / (level.circumference() * level.circumference())
                - 1;
    }
}
