package auricle.partition;

import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A Cuthill-McKee order: breadth first from one end of each connected piece, so that a row's columns lie within a
 * level or two of it and stay in cache. Every tie is broken by position, so the input's numbering has no effect.
 */
final class CuthillMcKee {
    /** The search for an end has nearly always settled by then, and a limit keeps the time linear. */
    private static final int MOST_RESTARTS = 3;

    private final NodeGraph graph;
    private final CoordinateOrder positions;
    private final boolean[] waiting;
    private final int[] order;
    private int count;

    /** A piece as numbered from one root: how many levels it has, and where the last of them begins. */
    private record Levels(int depth, int lastStart) {}

    private CuthillMcKee(Mesh mesh, NodeGraph graph, int[] members) {
        this.graph = graph;
        positions = new CoordinateOrder(mesh, 0);
        waiting = new boolean[mesh.nodeCount()];
        order = members;
        release(0, members.length);
    }

    /**
     * The nodes that pass the test, in their new order. Those that can be reached from the leaders, which are numbered
     * already, continue their search: a bath then lies in the order of the myocardium that reads it.
     */
    static int[] order(Mesh mesh, NodeGraph graph, IntPredicate isMember, int... leaders) {
        int[] members = IntStream.range(0, mesh.nodeCount()).filter(isMember).toArray();
        CuthillMcKee numbering = new CuthillMcKee(mesh, graph, members.clone());
        for (int leader : leaders) {
            numbering.appendNeighbours(leader);
        }
        for (int head = 0; head < numbering.count; head++) {
            numbering.appendNeighbours(numbering.order[head]);
        }
        for (int seed : numbering.lowestOfEachPiece(members)) {
            numbering.numberPiece(seed);
        }
        return numbering.order;
    }

    private int[] lowestOfEachPiece(int[] members) {
        IntStream.Builder lowest = IntStream.builder();
        int numbered = count;
        for (int node : members) {
            if (waiting[node]) {
                int from = count;
                sweep(node);
                positions.select(order, from, from + 1, count);
                lowest.add(order[from]);
            }
        }
        release(numbered, count);
        int[] seeds = lowest.build().toArray();
        positions.sort(seeds, 0, seeds.length);
        return seeds;
    }

    /** Restarts from the far end while that deepens the levels: George and Liu's pseudo-peripheral node. */
    private void numberPiece(int seed) {
        int from = count;
        Levels levels = sweep(seed);
        for (int restart = 0, depth = 0; restart < MOST_RESTARTS && levels.depth() > depth; restart++) {
            depth = levels.depth();
            int root = leastConnected(levels.lastStart(), count);
            release(from, count);
            levels = sweep(root);
        }
    }

    private Levels sweep(int root) {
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
            if (waiting[graph.neighbour(k)]) {
                append(graph.neighbour(k));
            }
        }
        positions.sort(order, from, count);
    }

    private void append(int node) {
        waiting[node] = false;
        order[count++] = node;
    }

    /** Takes back the numbers of the last nodes. */
    private void release(int from, int to) {
        for (int k = from; k < to; k++) {
            waiting[order[k]] = true;
        }
        count = from;
    }

    private int leastConnected(int from, int to) {
        int least = order[from];
        for (int k = from + 1; k < to; k++) {
            least = graph.degree(order[k]) < graph.degree(least) ? order[k] : least;
        }
        return least;
    }
}
