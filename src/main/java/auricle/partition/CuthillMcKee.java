package auricle.partition;

import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The bandwidth-reducing Cuthill-McKee ordering: breadth first from one end of each connected component, so that a
 * row's columns lie within a level or two of it and stay in cache. Every tie is broken by position, so the input's
 * numbering has no effect.
 */
final class CuthillMcKee {
    /** The search for a pseudo-peripheral node has nearly always settled by then, and a limit keeps the time linear. */
    private static final int MAX_RESTARTS = 3;

    private final NodeGraph graph;
    private final CoordinateOrder byPosition;
    private final boolean[] unnumbered;
    private final int[] order;
    private int count;

    /** The level structure of a component from one root: its number of levels, and where the last level begins. */
    private record Levels(int depth, int lastStart) {}

    private CuthillMcKee(Mesh mesh, NodeGraph graph, int[] members) {
        this.graph = graph;
        byPosition = new CoordinateOrder(mesh, 0);
        unnumbered = new boolean[mesh.nodeCount()];
        order = members;
        unnumber(0, members.length);
    }

    /**
     * Returns the nodes that pass the test, in their new order. The search continues from the predecessors, which are
     * numbered already, so that a bath follows the order of the myocardium that it touches.
     */
    static int[] order(Mesh mesh, NodeGraph graph, IntPredicate isMember, int... predecessors) {
        int[] members = IntStream.range(0, mesh.nodeCount()).filter(isMember).toArray();
        CuthillMcKee numbering = new CuthillMcKee(mesh, graph, members.clone());
        for (int predecessor : predecessors) {
            numbering.appendNeighbours(predecessor);
        }
        for (int head = 0; head < numbering.count; head++) {
            numbering.appendNeighbours(numbering.order[head]);
        }
        for (int seed : numbering.lowestOfEachComponent(members)) {
            numbering.numberComponent(seed);
        }
        return numbering.order;
    }

    private int[] lowestOfEachComponent(int[] members) {
        IntStream.Builder lowest = IntStream.builder();
        int numbered = count;
        for (int node : members) {
            if (unnumbered[node]) {
                int from = count;
                breadthFirst(node);
                byPosition.select(order, from, from + 1, count);
                lowest.add(order[from]);
            }
        }
        unnumber(numbered, count);
        int[] seeds = lowest.build().toArray();
        byPosition.sort(seeds, 0, seeds.length);
        return seeds;
    }

    /** Restarts from the far end while that deepens the levels: George and Liu's pseudo-peripheral node. */
    private void numberComponent(int seed) {
        int from = count;
        Levels levels = breadthFirst(seed);
        for (int restart = 0, depth = 0; restart < MAX_RESTARTS && levels.depth() > depth; restart++) {
            depth = levels.depth();
            int root = minimumDegree(levels.lastStart(), count);
            unnumber(from, count);
            levels = breadthFirst(root);
        }
    }

    private Levels breadthFirst(int root) {
        int head = count;
        append(root);
        int depth = 0;
        int lastStart = head;
        for (; head < count; depth++) {
            lastStart = head;
            for (int levelEnd = count; head < levelEnd; head++) {
                appendNeighbours(order[head]);
            }
        }
        return new Levels(depth, lastStart);
    }

    private void appendNeighbours(int node) {
        int from = count;
        for (int k = graph.start(node); k < graph.end(node); k++) {
            if (unnumbered[graph.neighbour(k)]) {
                append(graph.neighbour(k));
            }
        }
        byPosition.sort(order, from, count);
    }

    private void append(int node) {
        unnumbered[node] = false;
        order[count++] = node;
    }

    /** Marks the most recently numbered nodes as unnumbered again. */
    private void unnumber(int from, int to) {
        for (int k = from; k < to; k++) {
            unnumbered[order[k]] = true;
        }
        count = from;
    }

    private int minimumDegree(int from, int to) {
        int least = order[from];
        for (int k = from + 1; k < to; k++) {
            least = graph.degree(order[k]) < graph.degree(least) ? order[k] : least;
        }
        return least;
    }
}
