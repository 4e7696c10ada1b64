package auricle.anatomy.fibres;

import auricle.anatomy.fibres.AtrialSurface.Level;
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
    private static final double ALIKE = 0.6;

    /** Each atrium has at least this share of the area. */
    private static final double SMALLEST = 0.25;

    private static final int LEVELS = 100;

    /** There is a septum if the shortest line between two wide openings is far from both. */
    static Optional<Septum> between(AtrialSurface shell, Landmark first, Landmark second) {
        if (Math.min(first.perimeter(), second.perimeter()) < ALIKE * Math.max(first.perimeter(), second.perimeter())) {
            return Optional.empty();
        }
        double[] potential = shell.laplace.between(first.nodes(), second.nodes());
        double area = shell.area(_ -> true);
        return shell.levels(potential, area, LEVELS).stream()
                .min(Comparator.comparingDouble(Level::girth))
                .filter(neck -> Math.min(neck.area(), area - neck.area()) > SMALLEST * area)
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
