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
 * A tree that grows on a surface, after Sahli Costabal et al. (2016). All tips advance together and bifurcate at random
 * lengths. They bend away from other branches, and stop before they meet one or leave the surface.
 */
final class TreeGrowth {
    /**
     * These lengths are in mean branch lengths: a growth step, the distance from another branch at which a tip stops,
     * and the widest patch that may stay uncovered.
     */
    private static final double STEP = 0.2;

    private static final double CLEARANCE = 0.35;
    private static final double MAX_UNCOVERED = 1.1;

    /** A tip turns away from the nearest other branch by this many radians per step. */
    private static final double REPULSION = 0.12;

    private static final int TRUNK = 0;

    private record GridCell(long x, long y, long z) {}

    private record Tip(int node, int branch, Vector3 direction, int stepsLeft) {}

    private final Mesh surface;
    private final Bvh facets;
    private final double length;
    private final double angle;
    private final Random random;
    private final List<Vector3> points = new ArrayList<>();
    private final List<Integer> parents = new ArrayList<>();

    /** These lists hold the branch of each node, and the parent branch of each branch. */
    private final List<Integer> branches = new ArrayList<>();

    private final List<Integer> parentBranches = new ArrayList<>(List.of(-1));
    private final Map<GridCell, List<Integer>> grid = new HashMap<>();

    /** Creates an empty tree with a mean branch length, and a branching angle in radians. */
    TreeGrowth(Mesh surface, Bvh facets, double length, double angle, long seed) {
        this.surface = surface;
        this.facets = facets;
        this.length = length;
        this.angle = angle;
        random = new Random(seed);
    }

    /** Grows a trunk through the waypoints, of which the first is the root, and then branches from its end. */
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
        spread(List.of(newBranch(node, direction)));
        fillUncoveredPatches();
    }

    List<Vector3> points() {
        return points;
    }

    /** Returns each node's parent, which precedes it. The root's parent is -1. */
    int[] parents() {
        return parents.stream().mapToInt(Integer::intValue).toArray();
    }

    private void spread(List<Tip> first) {
        Queue<Tip> tips = new ArrayDeque<>(first);
        while (!tips.isEmpty()) {
            Tip tip = tips.remove();
            Vector3 from = points.get(tip.node());
            IntPredicate unrelated = node -> !areRelated(branches.get(node), tip.branch());
            int obstacle = nearest(from, length, unrelated);
            Vector3 away = obstacle < 0
                    ? Vector3.ZERO
                    : from.minus(points.get(obstacle)).unit();
            Vector3 to = stepped(from, tangent(from, tip.direction().plus(away.times(REPULSION))));
            if (to.minus(from).length() < 0.7 * STEP * length || nearest(to, CLEARANCE * length, unrelated) >= 0) {
                continue;
            }
            int node = add(to, tip.node(), tip.branch());
            Vector3 direction = to.minus(from).unit();
            if (tip.stepsLeft() > 1) {
                tips.add(new Tip(node, tip.branch(), direction, tip.stepsLeft() - 1));
            } else {
                Vector3 side = normal(to).cross(direction).times(StrictMath.tan(angle));
                tips.add(newBranch(node, direction.plus(side).unit()));
                tips.add(newBranch(node, direction.minus(side).unit()));
            }
        }
    }

    /**
     * Fills the patches that growth missed, as behind the trunk. Each uncovered triangle starts one branch from the
     * nearest node.
     */
    private void fillUncoveredPatches() {
        BitSet visited = new BitSet();
        for (int before = 0; before < points.size(); ) {
            before = points.size();
            for (int k = visited.nextClearBit(0); k < surface.elementCount(); k = visited.nextClearBit(k + 1)) {
                Vector3 centre = surface.centre(k);
                int node = nearest(
                        centre,
                        2 * MAX_UNCOVERED * length + Math.min(2 * length, Math.sqrt(surface.measure(k))),
                        n -> branches.get(n) != TRUNK);
                if (node >= 0) {
                    visited.set(k);
                    if (gap(node, centre) > MAX_UNCOVERED * length) {
                        spread(List.of(
                                newBranch(node, centre.minus(points.get(node)).unit())));
                    }
                }
            }
        }
    }

    /** Starts a branch of 0.6 to 1.4 mean lengths. */
    private Tip newBranch(int node, Vector3 direction) {
        parentBranches.add(branches.get(node));
        return new Tip(node, parentBranches.size() - 1, direction, (int)
                Math.round((0.5 + random.nextDouble()) / STEP * 0.8 + 1));
    }

    private boolean areRelated(int other, int branch) {
        int parentBranch = parentBranches.get(branch);
        return other == branch
                || parentBranches.get(other) == parentBranch
                || (other == parentBranch && other != TRUNK)
                || (other == TRUNK && parentBranch == TRUNK);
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

    /** Returns the nearest chosen node within a radius, or -1. */
    private int nearest(Vector3 point, double radius, IntPredicate chosen) {
        GridCell low = cell(point, -radius);
        GridCell high = cell(point, radius);
        int best = -1;
        double least = radius;
        for (long x = low.x(); x <= high.x(); x++) {
            for (long y = low.y(); y <= high.y(); y++) {
                for (long z = low.z(); z <= high.z(); z++) {
                    for (int node : grid.getOrDefault(new GridCell(x, y, z), List.of())) {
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

    private GridCell cell(Vector3 point, double shift) {
        return new GridCell(index(point.x() + shift), index(point.y() + shift), index(point.z() + shift));
    }

    private long index(double coordinate) {
        return (long) Math.floor(coordinate / (2 * length));
    }
}
