package auricle.partition;

import auricle.mesh.Mesh;

/** Orders nodes by one coordinate, then by the other two, and by number only where they coincide. */
record CoordinateOrder(Mesh mesh, int axis) {
    int compare(int a, int b) {
        for (int k = 0; k < 3; k++) {
            double difference = mesh.coordinate(a, (axis + k) % 3) - mesh.coordinate(b, (axis + k) % 3);
            if (difference != 0) {
                return difference < 0 ? -1 : 1;
            }
        }
        return Integer.compare(a, b);
    }

    /** Rearranges a range of nodes so that those before {@code cut} are its lowest (quickselect). */
    void select(int[] nodes, int from, int cut, int to) {
        while (from < cut && cut < to) {
            int pivot = partition(nodes, from, to);
            if (pivot < cut) {
                from = pivot + 1;
            } else {
                to = pivot;
            }
        }
    }

    void sort(int[] nodes, int from, int to) {
        if (to - from > 1) {
            int pivot = partition(nodes, from, to);
            sort(nodes, from, pivot);
            sort(nodes, pivot + 1, to);
        }
    }

    /** Moves a pivot to its sorted position, with the lower nodes before it, and returns that position. */
    private int partition(int[] nodes, int from, int to) {
        // The pivot is chosen by a hash, because the regular numbering of a grid defeats any fixed choice.
        long hash = ((31L * from + to) * 0x9E3779B97F4A7C15L) >>> 33;
        swap(nodes, from + (int) (hash % (to - from)), to - 1);
        int index = from;
        for (int k = from; k < to - 1; k++) {
            if (compare(nodes[k], nodes[to - 1]) < 0) {
                swap(nodes, k, index++);
            }
        }
        swap(nodes, index, to - 1);
        return index;
    }

    private static void swap(int[] nodes, int i, int j) {
        int node = nodes[i];
        nodes[i] = nodes[j];
        nodes[j] = node;
    }
}
