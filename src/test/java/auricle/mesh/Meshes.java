package auricle.mesh;

import auricle.mesh.generate.Box;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small meshes for tests, and their topology by brute force. */
public final class Meshes {
    private Meshes() {}

    public static Mesh box(double spacing, double bath, double... size) {
        return new Box(size, spacing, bath).mesh();
    }

    public static boolean isBath(int tag) {
        return tag == Box.BATH_TAG;
    }

    /** Each element's tag is its index. */
    public static Mesh of(double[] coordinates, int[]... elements) {
        int[] starts = new int[elements.length + 1];
        for (int e = 0; e < elements.length; e++) {
            starts[e + 1] = starts[e] + elements[e].length;
        }
        int[] corners = Arrays.stream(elements).flatMapToInt(Arrays::stream).toArray();
        int[] tags = IntStream.range(0, elements.length).toArray();
        return new Mesh(coordinates, starts, corners, tags, new float[0], new float[0]);
    }

    public static List<Integer> corners(Mesh mesh, int element) {
        return IntStream.range(0, mesh.cornerCount(element))
                .mapToObj(corner -> mesh.node(element, corner))
                .toList();
    }

    /** How many elements have each side, which is an element's nodes but one, sorted. */
    public static Map<List<Integer>, Integer> sides(Mesh mesh) {
        Map<List<Integer>, Integer> uses = new HashMap<>();
        for (int element = 0; element < mesh.elementCount(); element++) {
            List<Integer> corners = corners(mesh, element);
            for (int omitted : corners) {
                uses.merge(corners.stream().filter(n -> n != omitted).sorted().toList(), 1, Integer::sum);
            }
        }
        return uses;
    }

    /** From an element's first corner to another. */
    public static Vector3 edge(Mesh mesh, int element, int corner) {
        return mesh.point(mesh.node(element, corner)).minus(mesh.point(mesh.node(element, 0)));
    }

    public static double measure(Mesh mesh, int tag) {
        return IntStream.range(0, mesh.elementCount())
                .filter(element -> mesh.tags()[element] == tag)
                .mapToDouble(mesh::measure)
                .sum();
    }
}
