package auricle.anatomy.fibres;

import auricle.anatomy.fibres.AtrialSurface.Isoline;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/**
 * The neck that joins two atria, where a surface has both.
 *
 * @param potential harmonic, 0 at the mitral valve and 1 at the tricuspid
 * @param level its value at the neck
 */
record Septum(Landmark mitral, Landmark tricuspid, double[] potential, double level) {
    /** The lesser valve's perimeter over the greater's is at least this. */
    private static final double MIN_PERIMETER_RATIO = 0.6;

    /** Each atrium has at least this fraction of the area. */
    private static final double MIN_AREA_FRACTION = 0.25;

    private static final int ISOLINES = 100;

    /** There is a septum if the shortest isoline between two wide openings is far from both. */
    static Optional<Septum> between(AtrialSurface atrium, Landmark first, Landmark second) {
        if (Math.min(first.perimeter(), second.perimeter())
                < MIN_PERIMETER_RATIO * Math.max(first.perimeter(), second.perimeter())) {
            return Optional.empty();
        }
        double[] potential = atrium.laplace.between(first.nodes(), second.nodes());
        double area = atrium.area(_ -> true);
        return atrium.isolines(potential, area, ISOLINES).stream()
                .min(Comparator.comparingDouble(Isoline::circumference))
                .filter(neck -> Math.min(neck.area(), area - neck.area()) > MIN_AREA_FRACTION * area)
                .map(neck -> new Septum(first, second, potential, neck.value()));
    }

    boolean isLeft(int node) {
        return potential[node] < level;
    }

    Septum swapped() {
        return new Septum(
                tricuspid, mitral, Arrays.stream(potential).map(u -> 1 - u).toArray(), 1 - level);
    }
}
