package auricle.purkinje;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Bvh;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.function.IntPredicate;

/**
 * A tree that grows on a surface, after Sahli Costabal et al. (2016). All tips advance together and fork at random
 * lengths. They bend away from other branches, and stop before they meet one or leave the surface.
 */
final class TreeGrowth {
    /** In mean lengths of a branch: a step, how near another branch a tip stops, and how wide a bare patch may be. */
    private static final double STEP = 0.2;

    private static final double CLEARANCE = 0.35;
    private static final double BARE = 1.1;

    /** In radians a step. */
    private static final double REPULSION = 0.12;

    private static final int TRUNK = 0;

    private record Cell(long x, long y, long z) {}

    private record Tip(int node, int branch, Vector3 direction, int stepsLeft) {}

    private final Mesh surface;
    private final Bvh facets;
    private final double length;
    private final double angle;
    private final Random random;
    private final List<Vector3> points = new ArrayList<>();
    private final List<Integer> parents = new ArrayList<>();

    /** The branch of each node, and the branch from which each branch sprang. */
    private final List<Integer> branches = new ArrayList<>();

    private final List<Integer> stems = new ArrayList<>(List.of(-1));
    private final Map<Cell, List<Integer>> grid = new HashMap<>();

    /** The length is a branch's mean, and the angle that between a branch and its stem, in radians. */
    TreeGrowth(Mesh surface, Bvh facets, double length, double angle, long seed) {
        this.surface = surface;
        this.facets = facets;
        this.length = length;
        this.angle = angle;
        random = new Random(seed);
    }

    /** Grows a trunk through the waypoints, of which the first is the root, and a crown from its end. */
    void grow(List<Vector3> waypoints, Vector3 heading) {
        int node = add(facets.nearest(waypoints.getFirst()).point(), -1, TRUNK);
        Vector3 direction = heading.minus(points.getFirst()).unit();
        for (Vector3 waypoint : waypoints.subList(1, waypoints.size())) {
            Vector3 goal = facets.nearest(waypoint).point();
            for (double gap = gap(node, goal); gap > STEP * length; gap = gap(node, goal)) {
                direction = tangent(points.get(node), goal.minus(points.get(node)));
                Vector3 next = stepped(points.get(node), direction);
                // Where the surface leads no nearer, the trunk crosses the cavity as a false tendon does.
                boolean nearer = goal.minus(next).length() < gap - 0.05 * STEP * length;
                node = add(nearer ? next : goal, node, TRUNK);
            }
        }
        spread(List.of(shoot(node, direction)));
        sproutInBarePatches();
    }

    List<Vector3> points() {
        return points;
    }

    /** Each node's comes before it. The root has -1. */
    int[] parents() {
        return parents.stream().mapToInt(Integer::intValue).toArray();
    }

    private void spread(List<Tip> first) {
        Queue<Tip> tips = new ArrayDeque<>(first);
        while (!tips.isEmpty()) {
            Tip tip = tips.remove();
            Vector3 from = points.get(tip.node());
            IntPredicate foreign = node -> !areKin(branches.get(node), tip.branch());
            int rival = nearest(from, length, foreign);
            Vector3 away =
                    rival < 0 ? Vector3.ZERO : from.minus(points.get(rival)).unit();
            Vector3 to = stepped(from, tangent(from, tip.direction().plus(away.times(REPULSION))));
            if (to.minus(from).length() < 0.7 * STEP * length || nearest(to, CLEARANCE * length, foreign) >= 0) {
                continue;
            }
            int node = add(to, tip.node(), tip.branch());
            Vector3 direction = to.minus(from).unit();
            if (tip.stepsLeft() > 1) {
                tips.add(new Tip(node, tip.branch(), direction, tip.stepsLeft() - 1));
            } else {
                Vector3 side = normal(to).cross(direction).times(StrictMath.tan(angle));
                tips.add(shoot(node, direction.plus(side).unit()));
                tips.add(shoot(node, direction.minus(side).unit()));
            }
        }
    }

    /** The crown casts shadows, as behind the trunk. Each triangle in one draws a shoot from the crown, once. */
    private void sproutInBarePatches() {
        BitSet settled = new BitSet();
        for (int before = 0; before < points.size(); ) {
            before = points.size();
            for (int k = settled.nextClearBit(0); k < surface.elementCount(); k = settled.nextClearBit(k + 1)) {
                Vector3 centre = surface.centre(k);
                int node = nearest(
                        centre,
                        2 * BARE * length + Math.min(2 * length, Math.sqrt(surface.measure(k))),
                        n -> branches.get(n) != TRUNK);
                if (node >= 0) {
                    settled.set(k);
                    if (gap(node, centre) > BARE * length) {
                        spread(List.of(
                                shoot(node, centre.minus(points.get(node)).unit())));
                    }
                }
            }
        }
    }

    /** From 0.6 to 1.4 mean lengths. */
    private Tip shoot(int node, Vector3 direction) {
        stems.add(branches.get(node));
        return new Tip(
                node, stems.size() - 1, direction, (int) Math.round((0.5 + random.nextDouble()) / STEP * 0.8 + 1));
    }

    private boolean areKin(int other, int branch) {
        int stem = stems.get(branch);
        return other == branch
                || stems.get(other) == stem
                || (other == stem && other != TRUNK)
                || (other == TRUNK && stem == TRUNK);
    }

    private Vector3 stepped(Vector3 from, Vector3 direction) {
        return facets.nearest(from.plus(direction.times(STEP * length))).point();
    }

    private Vector3 tangent(Vector3 at, Vector3 direction) {
        return direction.normalTo(normal(at)).unit();
    }

    private Vector3 normal(Vector3 at) {
        return surface.normal(facets.nearest(at).element()).unit();
    }

    private double gap(int node, Vector3 point) {
        return points.get(node).minus(point).length();
    }

    private int add(Vector3 point, int parent, int branch) {
        grid.computeIfAbsent(cell(point, 0), _ -> new ArrayList<>()).add(points.size());
        points.add(point);
        parents.add(parent);
        branches.add(branch);
        return points.size() - 1;
    }

    /** Of the chosen nodes within a radius, or -1. */
    private int nearest(Vector3 point, double radius, IntPredicate chosen) {
        Cell low = cell(point, -radius);
        Cell high = cell(point, radius);
        int best = -1;
        double least = radius;
        for (long x = low.x(); x <= high.x(); x++) {
            for (long y = low.y(); y <= high.y(); y++) {
                for (long z = low.z(); z <= high.z(); z++) {
                    for (int node : grid.getOrDefault(new Cell(x, y, z), List.of())) {
                        if (gap(node, point) < least && chosen.test(node)) {
                            least = gap(node, point);
                            best = node;
                        }
                    }
                }
            }
        }
        return best;
    }

    private Cell cell(Vector3 point, double shift) {
        return new Cell(index(point.x() + shift), index(point.y() + shift), index(point.z() + shift));
    }

    private long index(double coordinate) {
        return (long) Math.floor(coordinate / (2 * length));
    }
}
