package auricle.eikonal;

/** A binary min-heap of nodes keyed by time, with decrease-key. */
final class NodeHeap {
    private final int[] nodes;
    private final double[] times;

    /** Each node's entry is its position in the heap plus one, or 0 if it is absent. */
    private final int[] positions;

    private int size;

    NodeHeap(int nodeCount) {
        nodes = new int[nodeCount];
        times = new double[nodeCount];
        positions = new int[nodeCount];
    }

    /** Returns the least time, or infinity if the heap is empty. */
    double earliest() {
        return size == 0 ? Double.POSITIVE_INFINITY : times[0];
    }

    /** Inserts a node, or decreases its time. */
    void offer(int node, double time) {
        int at = positions[node] == 0 ? size++ : positions[node] - 1;
        for (int parent = (at - 1) / 2; at > 0 && times[parent] > time; at = parent, parent = (at - 1) / 2) {
            put(at, nodes[parent], times[parent]);
        }
        put(at, node, time);
    }

    int poll() {
        int first = nodes[0];
        size--;
        int at = 0;
        for (int child = 1; child < size; at = child, child = 2 * at + 1) {
            child += child + 1 < size && times[child + 1] < times[child] ? 1 : 0;
            if (times[child] >= times[size]) {
                break;
            }
            put(at, nodes[child], times[child]);
        }
        put(at, nodes[size], times[size]);
        positions[first] = 0;
        return first;
    }

    private void put(int at, int node, double time) {
        nodes[at] = node;
        times[at] = time;
        positions[node] = at + 1;
    }
}
