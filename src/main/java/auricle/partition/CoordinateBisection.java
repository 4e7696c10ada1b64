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
        NodeKind[] kinds = NodeKind.of(mesh, isBathTag);
        int[][] nodesByKind = Arrays.stream(NodeKind.values())
                .map(kind -> IntStream.range(0, kinds.length)
                        .filter(node -> kinds[node] == kind)
                        .toArray())
                .toArray(int[][]::new);
        int[] owners = new int[kinds.length];
        bisect(mesh, nodesByKind, 0, parts, owners);
        return owners;
    }

    private static void bisect(Mesh mesh, int[][] nodesByKind, int firstRank, int parts, int[] owners) {
        if (parts == 1) {
            Arrays.stream(nodesByKind).flatMapToInt(Arrays::stream).forEach(node -> owners[node] = firstRank);
            return;
        }
        CoordinateOrder order = new CoordinateOrder(mesh, longestAxis(mesh, nodesByKind));
        int lowerParts = parts / 2;
        int[][] lower = new int[nodesByKind.length][];
        int[][] upper = new int[nodesByKind.length][];
        for (int kind = 0; kind < nodesByKind.length; kind++) {
            int[] nodes = nodesByKind[kind];
            int cut = (int) Math.ceilDiv((long) nodes.length * lowerParts, parts);
            order.select(nodes, 0, cut, nodes.length);
            lower[kind] = Arrays.copyOfRange(nodes, 0, cut);
            upper[kind] = Arrays.copyOfRange(nodes, cut, nodes.length);
        }
        bisect(mesh, lower, firstRank, lowerParts, owners);
        bisect(mesh, upper, firstRank + lowerParts, parts - lowerParts, owners);
    }

    /**
     * Extents are measured within each kind of node, because a cut between myocardium and bath would divide neither.
     */
    private static int longestAxis(Mesh mesh, int[][] nodesByKind) {
        double[] extents = new double[3];
        int longest = 0;
        for (int axis = 0; axis < 3; axis++) {
            for (int[] nodes : nodesByKind) {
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
