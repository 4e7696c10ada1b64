package auricle.partition;

import auricle.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Recursive coordinate bisection: cuts across the longest axis, then does the same on each side. Myocardium and bath are
 * cut on the same axis, each at its own position, so both are balanced to within a node or two.
 */
final class CoordinateBisection implements Partitioner {
    @Override
    public String name() {
        return "geometric";
    }

    @Override
    public int[] owners(Mesh mesh, IntPredicate isBathTag, int parts) {
        NodeKind[] loads = NodeKind.of(mesh, isBathTag);
        int[][] nodesByLoad = Arrays.stream(NodeKind.values())
                .map(load -> IntStream.range(0, loads.length)
                        .filter(node -> loads[node] == load)
                        .toArray())
                .toArray(int[][]::new);
        int[] owners = new int[loads.length];
        bisect(mesh, nodesByLoad, 0, parts, owners);
        return owners;
    }

    private static void bisect(Mesh mesh, int[][] nodesByLoad, int firstRank, int parts, int[] owners) {
        if (parts == 1) {
            Arrays.stream(nodesByLoad).flatMapToInt(Arrays::stream).forEach(node -> owners[node] = firstRank);
            return;
        }
        CoordinateOrder positions = new CoordinateOrder(mesh, longestAxis(mesh, nodesByLoad));
        int lowerParts = parts / 2;
        int[][] lower = new int[nodesByLoad.length][];
        int[][] upper = new int[nodesByLoad.length][];
        for (int load = 0; load < nodesByLoad.length; load++) {
            int[] nodes = nodesByLoad[load];
            int cut = (int) Math.ceilDiv((long) nodes.length * lowerParts, parts);
            positions.select(nodes, 0, cut, nodes.length);
            lower[load] = Arrays.copyOfRange(nodes, 0, cut);
            upper[load] = Arrays.copyOfRange(nodes, cut, nodes.length);
        }
        bisect(mesh, lower, firstRank, lowerParts, owners);
        bisect(mesh, upper, firstRank + lowerParts, parts - lowerParts, owners);
    }

    /** Measured within each kind of node: a cut between myocardium and bath would leave both whole. */
    private static int longestAxis(Mesh mesh, int[][] nodesByLoad) {
        double[] extents = new double[3];
        int longest = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int[] nodes : nodesByLoad) {
                extents[axis] += nodes.length * extent(mesh, nodes, axis);
            }
            longest = extents[axis] > extents[longest] ? axis : longest;
        }
        return longest;
    }

    private static double extent(Mesh mesh, int[] nodes, int axis) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int node : nodes) {
            low = Math.min(low, mesh.coordinate(node, axis));
            high = Math.max(high, mesh.coordinate(node, axis));
        }
        return Math.max(0, high - low);
    }
}
