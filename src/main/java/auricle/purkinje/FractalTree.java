package auricle.purkinje;

import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Bvh;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A seeded tree that covers a surface, with a given number of terminals.
 *
 * @param trunk the root, and any points through which the trunk runs before it branches
 * @param angle between a branch and its stem, in degrees
 */
public record FractalTree(List<Vector3> trunk, int terminals, double angle, long seed) {
    private static final int ATTEMPTS = 30;

    /** More terminals are grown than are wanted, so that the shortest branches can be pruned. */
    private static final double SURPLUS = 1.2;

    /** Grows the tree on a surface of triangles, which need not share nodes. The root is the tree's first node. */
    public Mesh on(Mesh surface, SourceLocation location) {
        Bvh facets = new Bvh(surface);
        double area = 0;
        Vector3 firstMoment = Vector3.ZERO;
        for (int triangle = 0; triangle < surface.elementCount(); triangle++) {
            area += surface.measure(triangle);
            firstMoment = firstMoment.plus(surface.centre(triangle).times(surface.measure(triangle)));
        }
        for (Vector3 point : trunk) {
            if (facets.nearest(point).distance() > Math.sqrt(area) / 4) {
                throw new BadInputException(
                        location,
                        "a point of the trunk lies "
                                + Numbers.rounded(facets.nearest(point).distance(), 3) + " mm from the surface",
                        "Move it onto the endocardium, and check the units: a bare number is in mm.");
            }
        }
        // The trunk heads towards the centroid of the surface, slightly off any line of symmetry.
        Vector3 heading = firstMoment.times(1 / area).plus(new Vector3(1, 2, 3).times(1e-3 * Math.sqrt(area)));
        double first = Math.sqrt(area / (terminals + 10));
        double length = first;
        for (int attempt = 0; attempt < ATTEMPTS && length > first / 8; attempt++) {
            TreeGrowth growth = new TreeGrowth(surface, facets, length, Math.toRadians(angle), seed);
            growth.grow(trunk, heading);
            int[] parents = growth.parents();
            double ratio = (double) tips(children(parents)).count() / terminals;
            if (parents.length > 1 && ratio >= 1 && (ratio < 1.2 * SURPLUS || attempt > 4)) {
                return pruned(growth.points(), parents);
            }
            length *= Math.clamp(Math.sqrt(ratio / SURPLUS), 0.7, 1.5);
        }
        throw new BadInputException(
                location,
                "no tree with " + Numbers.counted(terminals, "terminal") + " grows from this root",
                "Move the root onto the largest connected component of the surface, and away from its boundary.");
    }

    /** Removes the shortest terminal branches, until the wanted number of terminals is left. */
    private Mesh pruned(List<Vector3> points, int[] parents) {
        int[] children = children(parents);
        boolean[] cut = new boolean[parents.length];
        IntUnaryOperator steps =
                tip -> (int) terminalBranch(tip, parents, children).count();
        // A branch gets longer when its sibling is removed, so an entry with a stale length is queued again.
        Queue<Long> queue = new PriorityQueue<>();
        tips(children).forEach(tip -> queue.add((long) steps.applyAsInt(tip) << 32 | tip));
        while (queue.size() > terminals) {
            long entry = queue.remove();
            int[] terminalBranch =
                    terminalBranch((int) entry, parents, children).toArray();
            if (terminalBranch.length == entry >> 32) {
                Arrays.stream(terminalBranch).forEach(node -> cut[node] = true);
                children[parents[terminalBranch[terminalBranch.length - 1]]]--;
            } else {
                queue.add((long) terminalBranch.length << 32 | terminalBranch[0]);
            }
        }
        double[] coordinates = new double[3 * points.size()];
        IntStream.range(0, points.size()).forEach(node -> points.get(node).store(coordinates, node));
        int[] ends = IntStream.range(1, parents.length)
                .filter(node -> !cut[node])
                .flatMap(node -> IntStream.of(parents[node], node))
                .toArray();
        return Mesh.uniform(coordinates, 2, ends, new int[ends.length / 2]).withoutUnusedNodes();
    }

    /** Returns the nodes from a tip up to the first bifurcation. */
    private static IntStream terminalBranch(int tip, int[] parents, int[] children) {
        return IntStream.iterate(tip, node -> node > 0 && children[node] < 2, node -> parents[node]);
    }

    private static IntStream tips(int[] children) {
        return IntStream.range(1, children.length).filter(node -> children[node] == 0);
    }

    private static int[] children(int[] parents) {
        int[] children = new int[parents.length];
        Arrays.stream(parents, 1, parents.length).forEach(parent -> children[parent]++);
        return children;
    }
}
