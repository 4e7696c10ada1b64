package auricle.mesh.nurbs;

import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.UnionFind;
import auricle.mesh.Vector3;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Raises the degree of patches and inserts knots, so that their seams still conform. */
public final class PatchRefinement {
    /** Every rank holds the whole surface. */
    static final int MAX_CONTROL_POINTS = 4_000_000;

    private static final int SAMPLES = 16;

    private PatchRefinement() {}

    /**
     * Returns the same surface in a finer basis.
     *
     * @param degree the minimum degree
     * @param spacing the approximate length of a span on a direction's longest isoparametric curve; 0 inserts no knots
     */
    public static List<Patch> refine(List<Patch> given, int degree, double spacing, SourceLocation location) {
        List<Patch> patches = given.stream()
                .map(patch -> patch.divided(1, 1).elevated(degree))
                .toList();
        Seams seams = new Seams(patches);
        seams.requireConforming(location);
        UnionFind linked = seams.linkedDirections();
        double[] subdivisions = new double[2 * patches.size()];
        for (int member = 0; member < subdivisions.length; member++) {
            Patch patch = patches.get(member / 2);
            double wanted = spacing == 0
                    ? 1
                    : length(patch, member % 2) / patch.knots(member % 2).spans().length / spacing;
            subdivisions[linked.find(member)] =
                    Math.max(subdivisions[linked.find(member)], Math.max(1, Math.rint(wanted)));
        }
        IntToDoubleFunction functions = member -> {
            KnotVector knots = patches.get(member / 2).knots(member % 2);
            return knots.count() + (subdivisions[linked.find(member)] - 1) * knots.spans().length;
        };
        double total = IntStream.range(0, patches.size())
                .mapToDouble(p -> functions.applyAsDouble(2 * p) * functions.applyAsDouble(2 * p + 1))
                .sum();
        if (!(total <= MAX_CONTROL_POINTS)) {
            throw new BadInputException(
                    location,
                    "the surface would have more than " + Numbers.counted(MAX_CONTROL_POINTS, "control point"),
                    "Check its spacing and unit: a bare number is in mm.");
        }
        return IntStream.range(0, patches.size())
                .mapToObj(p -> patches.get(p)
                        .divided((int) subdivisions[linked.find(2 * p)], (int) subdivisions[linked.find(2 * p + 1)]))
                .toList();
    }

    /** Returns the length of the longest of five isoparametric curves in a direction. */
    private static double length(Patch patch, int direction) {
        KnotVector along = patch.knots(direction);
        double longest = 0;
        for (int line = 0; line <= 4; line++) {
            double fixed = parameter(patch.knots(1 - direction), line / 4.0);
            int count = SAMPLES * along.spans().length;
            List<Vector3> points = IntStream.rangeClosed(0, count)
                    .mapToDouble(k -> parameter(along, (double) k / count))
                    .mapToObj(t -> direction == 0 ? patch.point(t, fixed) : patch.point(fixed, t))
                    .toList();
            longest = Math.max(
                    longest,
                    IntStream.range(0, count)
                            .mapToDouble(
                                    k -> points.get(k + 1).minus(points.get(k)).length())
                            .sum());
        }
        return longest;
    }

    private static double parameter(KnotVector knots, double fraction) {
        return knots.knot(0) + fraction * (knots.knot(knots.count()) - knots.knot(0));
    }
}
