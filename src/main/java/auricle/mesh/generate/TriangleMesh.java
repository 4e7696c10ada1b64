package auricle.mesh.generate;

import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A triangulated surface, with three coordinates a node and three corners a triangle. */
record TriangleMesh(double[] coordinates, int[] corners) {
    int count() {
        return corners.length / 3;
    }

    Vector3 point(int triangle, int corner) {
        return Vector3.at(coordinates, corners[3 * triangle + corner]);
    }

    Mesh mesh(int[] tags, float[] fibres) {
        int[] starts = IntStream.rangeClosed(0, count()).map(t -> 3 * t).toArray();
        return new Mesh(coordinates, starts, corners, tags, fibres, new float[0]);
    }

    /** Splits each triangle into four, and projects the new nodes onto the surface. */
    TriangleMesh subdivided(ImplicitSurface surface) {
        int nodes = coordinates.length / 3;
        NodeGraph graph = NodeGraph.of(mesh(new int[count()], new float[0]));
        int[] uses = new int[graph.neighbours().length];
        for (int k = 0; k < corners.length; k++) {
            uses[edge(graph, k)]++;
        }
        double[] points = Arrays.copyOf(coordinates, 3 * (nodes + uses.length / 2));
        int[] midpoints = new int[uses.length];
        for (int node = 0, added = nodes; node < nodes; node++) {
            for (int edge = graph.start(node); edge < graph.end(node); edge++) {
                if (uses[edge] > 0) {
                    Vector3 sum = Vector3.at(points, node).plus(Vector3.at(points, graph.neighbour(edge)));
                    surface.project(sum.times(0.5), uses[edge] == 1).store(points, added);
                    midpoints[edge] = added++;
                }
            }
        }
        int[] children = new int[4 * corners.length];
        for (int k = 0; k < corners.length; k += 3) {
            int ab = midpoints[edge(graph, k)];
            int bc = midpoints[edge(graph, k + 1)];
            int ca = midpoints[edge(graph, k + 2)];
            int[] four = {corners[k], ab, ca, ab, corners[k + 1], bc, ca, bc, corners[k + 2], ab, bc, ca};
            System.arraycopy(four, 0, children, 4 * k, four.length);
        }
        return new TriangleMesh(points, children);
    }

    /**
     * Returns where the edge from {@code corners[k]} to its triangle's next corner stands in the list of its lower
     * node.
     */
    private int edge(NodeGraph graph, int k) {
        int next = corners[k % 3 == 2 ? k - 2 : k + 1];
        int edge = graph.start(Math.min(corners[k], next));
        while (graph.neighbour(edge) != Math.max(corners[k], next)) {
            edge++;
        }
        return edge;
    }
}
