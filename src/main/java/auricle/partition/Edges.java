package auricle.partition;

import auricle.mesh.NodeGraph;
import java.util.Arrays;

/**
 * The edges of a part. Each belongs to its end with the lower global number, where edges are sorted by their other end.
 */
final class Edges {
    private final long[] ids;
    private final int[] starts;
    private final int[] ends;

    Edges(Part part) {
        ids = part.nodeIds();
        NodeGraph graph = NodeGraph.of(part.mesh());
        starts = new int[ids.length + 1];
        ends = new int[graph.neighbours().length / 2];
        IdIndex index = new IdIndex(Arrays.stream(ids));
        int[] byId = new int[ids.length];
        for (int node = 0; node < ids.length; node++) {
            byId[index.of(ids[node])] = node;
            starts[node + 1] = starts[node];
            for (int k = graph.start(node); k < graph.end(node); k++) {
                starts[node + 1] += ids[graph.neighbour(k)] > ids[node] ? 1 : 0;
            }
        }
        int[] next = starts.clone();
        for (int high : byId) {
            for (int k = graph.start(high); k < graph.end(high); k++) {
                if (ids[graph.neighbour(k)] < ids[high]) {
                    ends[next[graph.neighbour(k)]++] = high;
                }
            }
        }
    }

    int count() {
        return ends.length;
    }

    /** A node's edges run from its start to that of the next node. */
    int start(int node) {
        return starts[node];
    }

    int highEnd(int edge) {
        return ends[edge];
    }

    int between(int a, int b) {
        int low = ids[a] < ids[b] ? a : b;
        long high = Math.max(ids[a], ids[b]);
        int from = starts[low];
        for (int to = starts[low + 1] - 1; from < to; ) {
            int middle = (from + to) >>> 1;
            if (ids[ends[middle]] < high) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }
}
