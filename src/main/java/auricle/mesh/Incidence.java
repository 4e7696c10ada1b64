package auricle.mesh;

import java.util.Arrays;

/** The elements around each node, in ascending order: {@code element(k)} for k from {@code start} up to {@code end}. */
public final class Incidence {
    private final int[] starts;
    private final int[] elements;

    private Incidence(int[] starts, int[] elements) {
        this.starts = starts;
        this.elements = elements;
    }

    public static Incidence of(Mesh mesh) {
        int[] starts = new int[mesh.nodeCount() + 1];
        for (int node : mesh.connectivity()) {
            starts[node + 1]++;
        }
        for (int node = 0; node < mesh.nodeCount(); node++) {
            starts[node + 1] += starts[node];
        }
        int[] next = Arrays.copyOf(starts, mesh.nodeCount());
        int[] elements = new int[mesh.connectivity().length];
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                elements[next[mesh.node(element, corner)]++] = element;
            }
        }
        return new Incidence(starts, elements);
    }

    public int start(int node) {
        return starts[node];
    }

    public int end(int node) {
        return starts[node + 1];
    }

    public int count(int node) {
        return end(node) - start(node);
    }

    public int element(int k) {
        return elements[k];
    }
}
