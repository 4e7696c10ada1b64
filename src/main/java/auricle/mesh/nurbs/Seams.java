package auricle.mesh.nurbs;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.UnionFind;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Bvh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Glues patches where control points of their sides coincide. That joins two patches with C0 continuity, closes a tube
 * on itself, and makes one unknown of a side that is collapsed to a pole.
 */
final class Seams {
    /** The tolerance is a fraction of the surface's size. Files often have seven decimals. */
    private static final double TOLERANCE = 2e-6;

    private static final int SAMPLES = 64;

    /** The control points of one side of a patch, along a direction, where the other parameter is fixed. */
    private record Side(int patch, int direction, double fixed, int[] controls) {}

    private record Cell(long x, long y, long z) {}

    private final List<Patch> patches;
    private final List<Side> sides = new ArrayList<>();
    private final double tolerance;
    private final int[][] unknowns;
    private int count;

    /** The patches are clamped. */
    Seams(List<Patch> patches) {
        this.patches = patches;
        Vector3 origin = patches.getFirst().control(0);
        tolerance = TOLERANCE
                * patches.stream()
                        .flatMapToDouble(patch -> IntStream.range(0, patch.count())
                                .mapToDouble(k -> patch.control(k).minus(origin).length()))
                        .max()
                        .orElseThrow();
        unknowns = new int[patches.size()][];
        Map<Cell, Map<Integer, Vector3>> known = new HashMap<>();
        for (int p = 0; p < unknowns.length; p++) {
            Patch patch = patches.get(p);
            BitSet onSide = new BitSet();
            for (Side side : sidesOf(p)) {
                sides.add(side);
                Arrays.stream(side.controls()).forEach(onSide::set);
            }
            unknowns[p] = IntStream.range(0, patch.count())
                    .map(k -> onSide.get(k) ? weld(patch.control(k), known) : count++)
                    .toArray();
        }
    }

    /** Returns the unknown of each control point of each patch. */
    int[][] unknowns() {
        return unknowns;
    }

    int count() {
        return count;
    }

    /**
     * Groups the directions that run along one seam, and so must be refined alike. Direction d of patch p is 2 p + d.
     */
    UnionFind linkedDirections() {
        UnionFind linked = new UnionFind(2 * patches.size());
        edges().values().forEach(list -> list.forEach(side -> linked.union(member(side), member(list.getFirst()))));
        return linked;
    }

    /** Returns the unknowns on sides that are neither seams nor poles. */
    BitSet boundary() {
        BitSet boundary = new BitSet();
        edges().forEach((ends, list) ->
                ends.stream().filter(_ -> list.size() == 1).forEach(boundary::set));
        return boundary;
    }

    /** Refuses sides that touch without being one curve in one basis, since no current would pass there. */
    void requireConforming(SourceLocation location) {
        Set<Side> free = new LinkedHashSet<>();
        for (List<Side> list : edges().values()) {
            Side first = list.getFirst();
            if (list.size() == 1) {
                free.add(first);
            } else if (list.stream().anyMatch(other -> !sameCurve(first, other))) {
                throw nonConforming(location, first, list.getLast());
            }
        }
        List<Side> open = sides.stream().filter(free::contains).toList();
        List<Bvh> curves = open.stream().map(side -> new Bvh(polyline(side))).toList();
        for (Side side : open) {
            Vector3[] probes = {point(side, 0.41), point(side, 0.59)};
            double near = tolerance + 2e-3 * probes[0].minus(probes[1]).length();
            for (int k = 0; k < open.size(); k++) {
                Bvh curve = curves.get(k);
                if (!open.get(k).equals(side)
                        && Arrays.stream(probes)
                                .allMatch(at -> curve.nearest(at).distance() < near)) {
                    throw nonConforming(location, side, open.get(k));
                }
            }
        }
    }

    private boolean sameCurve(Side a, Side b) {
        if (a.controls().length != b.controls().length) {
            return false;
        }
        // Closed curves may start at different points.
        return patches.get(a.patch()).knots(a.direction()).isPeriodic()
                || Stream.of(0.37, 0.63)
                        .anyMatch(fraction ->
                                point(a, 0.37).minus(point(b, fraction)).length() <= 10 * tolerance);
    }

    private static BadInputException nonConforming(SourceLocation location, Side a, Side b) {
        return new BadInputException(
                location,
                "patches " + (a.patch() + 1) + " and " + (b.patch() + 1) + " meet along a seam that does not conform",
                "Give both the same degree, knots, control points and weights along the whole of that side.");
    }

    private Mesh polyline(Side side) {
        double[] coordinates = new double[3 * (SAMPLES + 1)];
        IntStream.rangeClosed(0, SAMPLES)
                .forEach(k -> point(side, (double) k / SAMPLES).store(coordinates, k));
        return Mesh.uniform(
                coordinates,
                2,
                IntStream.range(0, 2 * SAMPLES).map(k -> (k + 1) / 2).toArray(),
                new int[SAMPLES]);
    }

    private Vector3 point(Side side, double fraction) {
        Patch patch = patches.get(side.patch());
        KnotVector knots = patch.knots(side.direction());
        double t = knots.knot(0) + fraction * (knots.knot(knots.count()) - knots.knot(0));
        return side.direction() == 0 ? patch.point(t, side.fixed()) : patch.point(side.fixed(), t);
    }

    /** Returns the sides on which each pair of unknowns are neighbours. */
    private Map<Set<Integer>, List<Side>> edges() {
        Map<Set<Integer>, List<Side>> edges = new LinkedHashMap<>();
        for (Side side : sides) {
            int[] row = Arrays.stream(side.controls())
                    .map(k -> unknowns[side.patch()][k])
                    .toArray();
            for (int k = 1; k < row.length; k++) {
                if (row[k] != row[k - 1]) {
                    edges.computeIfAbsent(Set.of(row[k - 1], row[k]), _ -> new ArrayList<>())
                            .add(side);
                }
            }
        }
        return edges;
    }

    private static int member(Side side) {
        return 2 * side.patch() + side.direction();
    }

    private List<Side> sidesOf(int index) {
        Patch patch = patches.get(index);
        List<Side> found = new ArrayList<>();
        for (int direction = 0; direction < 2; direction++) {
            KnotVector along = patch.knots(direction);
            KnotVector across = patch.knots(1 - direction);
            int step = direction == 0 ? 1 : patch.u().count();
            for (int end = 0; end < 2 && !across.isPeriodic(); end++) {
                int first = end * (across.count() - 1) * (direction == 0 ? along.count() : 1);
                int[] controls = IntStream.range(0, along.count() + (along.isPeriodic() ? 1 : 0))
                        .map(k -> first + step * along.wrap(k))
                        .toArray();
                found.add(new Side(index, direction, across.knot(end * across.count()), controls));
            }
        }
        return found;
    }

    private int weld(Vector3 point, Map<Cell, Map<Integer, Vector3>> known) {
        for (int corner = 0; corner < 8; corner++) {
            Vector3 shift =
                    new Vector3((corner & 1) - 0.5, (corner >> 1 & 1) - 0.5, (corner >> 2) - 0.5).times(2 * tolerance);
            for (Map.Entry<Integer, Vector3> other :
                    known.getOrDefault(cell(point.plus(shift)), Map.of()).entrySet()) {
                if (other.getValue().minus(point).length() <= tolerance) {
                    return other.getKey();
                }
            }
        }
        known.computeIfAbsent(cell(point), _ -> new TreeMap<>()).put(count, point);
        return count++;
    }

    private Cell cell(Vector3 point) {
        Vector3 scaled = point.times(1 / (4 * tolerance));
        return new Cell((long) Math.floor(scaled.x()), (long) Math.floor(scaled.y()), (long) Math.floor(scaled.z()));
    }
}
