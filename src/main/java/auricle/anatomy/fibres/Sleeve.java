package auricle.anatomy.fibres;

import auricle.anatomy.fibres.AtrialSurface.Level;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A vein or the appendage, from its end to where it flares into the body.
 *
 * @param potential harmonic, 1 at the end and 0 at the valve; its level lines circle the sleeve
 * @param ostium the potential's value where the sleeve ends
 */
record Sleeve(Landmark end, double[] potential, double ostium) {
    /** Of the chamber's area. */
    private static final double LARGEST = 0.22;

    private static final int LEVELS = 70;

    /** A sleeve goes on while it keeps this share of its greatest depth. */
    private static final double KEPT = 0.7;

    /** A pouch also goes on while it is this deep, since a thin lobe is deeper than the whole. */
    private static final double POUCH = 2;

    /** And from there, until its girth has grown by this factor. */
    private static final double FLARE = 1.1;

    /** @param others the rims that the sleeve must not reach */
    static Sleeve of(AtrialSurface shell, Landmark end, Landmark valve, List<Landmark> others, double area) {
        double[] potential = shell.laplace.between(valve.nodes(), end.nodes());
        double floor = Arrays.stream(Landmark.nodesOf(
                        others.stream().filter(other -> !other.isSame(end)).toList()))
                .mapToDouble(node -> potential[node])
                .max()
                .orElse(0);
        List<Level> levels = shell.levels(potential, LARGEST * area, LEVELS).stream()
                .filter(level -> level.value() > floor)
                .toList();
        if (levels.isEmpty()) {
            return new Sleeve(end, potential, (1 + floor) / 2);
        }
        double[] depths =
                levels.stream().mapToDouble(level -> depth(end, level)).toArray();
        int neck = AtrialSurface.least(IntStream.range(0, depths.length).toArray(), k -> -depths[k]);
        double enough = Math.min(KEPT * depths[neck], end.number() == 0 ? POUCH : Double.POSITIVE_INFINITY);
        for (int k = neck; k < depths.length && enough > 0; k++) {
            neck = depths[k] >= enough ? k : neck;
        }
        int last = neck;
        while (last + 1 < levels.size()
                && levels.get(last + 1).girth() < FLARE * levels.get(neck).girth()) {
            last++;
        }
        return new Sleeve(end, potential, levels.get(last).value());
    }

    int[] nodes(AtrialSurface shell) {
        return shell.nodes(node -> potential[node] >= ostium);
    }

    /** The isoperimetric excess of what a level line cuts off, with its end capped: 0 in a plane, 2 l / r in a tube. */
    private static double depth(Landmark end, Level level) {
        return (4 * Math.PI * level.area() + end.perimeter() * end.perimeter()) / (level.girth() * level.girth()) - 1;
    }
}
