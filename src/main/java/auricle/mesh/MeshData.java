package auricle.mesh;

import java.util.List;
import java.util.Map;

/**
 * A mesh with the other contents of its file.
 *
 * @param nodeFields named arrays, other than the tags and axes
 * @param notes what the reader changed or left out, as sentences for the user
 * @param mmPerUnit the unit in which the file was read
 */
public record MeshData(
        Mesh mesh,
        Map<String, Field> nodeFields,
        Map<String, Field> elementFields,
        List<String> notes,
        double mmPerUnit) {
    public MeshData(Mesh mesh, Map<String, Field> nodeFields, Map<String, Field> elementFields, List<String> notes) {
        this(mesh, nodeFields, elementFields, notes, 1);
    }

    public static MeshData of(Mesh mesh) {
        return new MeshData(mesh, Map.of(), Map.of(), List.of());
    }
}
