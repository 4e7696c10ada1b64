package auricle.eikonal;

/** Nodes that wait their turn, the earliest first. A node's time may fall while it waits. */
final class NodeHeap {
    private final int[] nodes;
    private final double[] times;

    /** For each node, one more than its place in the heap, or 0. */
    private final int[] places;

    private int size;

    NodeHeap(int nodeCount) {
        nodes = new int[nodeCount];
        times = new double[nodeCount];
        places = new int[nodeCount];
    }

    /** Infinite if none waits. */
    double earliest() {
        return size == 0 ? Double.POSITIVE_INFINITY : times[0];
    }

    /** Adds a node, or moves it forward. */
    void offer(int node, double time) {
        int at = places[node] == 0 ? size++ : places[node] - 1;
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
        places[first] = 0;
        return first;
    }

    private void put(int at, int node, double time) {
        nodes[at] = node;
        times[at] = time;
        places[node] = at + 1;
    }
}
