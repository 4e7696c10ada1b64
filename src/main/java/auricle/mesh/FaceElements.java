package auricle.mesh;

import java.util.stream.IntStream;

/** Finds the lines and triangles that are edges or faces of other elements, as meshers write them to carry tags. */
public final class FaceElements {
    private FaceElements() {}

    /** Returns for each element whether all its nodes lie in one element of higher dimension. */
    public static boolean[] of(Mesh mesh) {
        boolean[] faces = new boolean[mesh.elementCount()];
        int maxCorners =
                IntStream.range(0, faces.length).map(mesh::cornerCount).max().orElse(0);
        if ((long) maxCorners * faces.length == mesh.connectivity().length) {
            return faces;
        }
        Incidence around = Incidence.of(mesh);
        for (int element = 0; element < faces.length; element++) {
            faces[element] = mesh.cornerCount(element) < maxCorners && hasParent(mesh, around, element);
        }
        return faces;
    }

    private static boolean hasParent(Mesh mesh, Incidence around, int element) {
        // Searching from the corner of lower valence keeps the centre of a fan from costing quadratic time.
        int first = mesh.node(element, 0);
        int second = mesh.node(element, 1);
        int node = around.count(first) <= around.count(second) ? first : second;
        for (int k = around.start(node); k < around.end(node); k++) {
            int other = around.element(k);
            if (mesh.cornerCount(other) > mesh.cornerCount(element) && contains(mesh, other, element)) {
                return true;
            }
        }
        return false;
    }

    private static boolean contains(Mesh mesh, int outer, int inner) {
        for (int i = 0; i < mesh.cornerCount(inner); i++) {
            boolean found = false;
            for (int o = 0; o < mesh.cornerCount(outer); o++) {
                found |= mesh.node(outer, o) == mesh.node(inner, i);
            }
            if (!found) {
                return false;
            }
        }
        return true;
    }
}
