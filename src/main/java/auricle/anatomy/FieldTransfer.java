package auricle.anatomy;

import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.Vector3;
import auricle.mesh.WallTags;
import auricle.mesh.surface.Bvh;
import auricle.mesh.surface.Bvh.ClosestPoint;
import auricle.mesh.surface.Surface;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Transfers the named fields of a surface to the myocardium of its wall. Elsewhere they are zero. */
public final class FieldTransfer {
    private final Mesh wall;
    private final Mesh source;

    /** The elements of the source that survived its repair. */
    private final int[] triangles;

    private final Bvh bvh;

    private FieldTransfer(Mesh wall, Mesh source, Surface repaired) {
        this.wall = wall;
        this.source = source;
        triangles = Arrays.stream(repaired.parents()).distinct().toArray();
        bvh = new Bvh(source.withElements(triangles));
    }

    /** An element takes the values of the nearest triangle, and a node those at the nearest point. */
    public static MeshData onto(Mesh wall, MeshData source, Surface repaired) {
        FieldTransfer fields = new FieldTransfer(wall, source.mesh(), repaired);
        return new MeshData(
                wall, fields.atNodes(source.nodeFields()), fields.atElements(source.elementFields()), List.of());
    }

    private Map<String, Field> atElements(Map<String, Field> given) {
        Map<String, Field> transferred = zeroed(given, wall.elementCount());
        IntStream.range(0, given.isEmpty() ? 0 : wall.elementCount())
                .parallel()
                .filter(element -> !WallTags.includes(wall.tags()[element]))
                .forEach(element ->
                        add(given, triangles[bvh.nearest(wall.centre(element)).element()], 1, transferred, element));
        return transferred;
    }

    private Map<String, Field> atNodes(Map<String, Field> given) {
        Map<String, Field> transferred = zeroed(given, wall.nodeCount());
        boolean[] inMyocardium = wall.nodesOf(tag -> !WallTags.includes(tag));
        IntStream.range(0, given.isEmpty() ? 0 : wall.nodeCount())
                .parallel()
                .filter(node -> inMyocardium[node])
                .forEach(node -> {
                    ClosestPoint closest = bvh.nearest(wall.point(node));
                    int triangle = triangles[closest.element()];
                    for (int corner = 0; corner < 3; corner++) {
                        add(
                                given,
                                source.node(triangle, corner),
                                barycentric(triangle, corner, closest.point()),
                                transferred,
                                node);
                    }
                });
        return transferred;
    }

    /** Returns the barycentric coordinate of a point on a triangle. */
    private double barycentric(int triangle, int corner, Vector3 point) {
        Vector3 a = source.point(source.node(triangle, (corner + 1) % 3)).minus(point);
        Vector3 b = source.point(source.node(triangle, (corner + 2) % 3)).minus(point);
        return a.cross(b).length() / 2 / source.measure(triangle);
    }

    private static void add(Map<String, Field> given, int from, double weight, Map<String, Field> transferred, int to) {
        transferred.forEach((name, field) -> {
            float[] values = Objects.requireNonNull(given.get(name)).values();
            for (int k = 0; k < field.width(); k++) {
                field.values()[field.width() * to + k] += (float) (weight * values[field.width() * from + k]);
            }
        });
    }

    private static Map<String, Field> zeroed(Map<String, Field> like, int count) {
        Map<String, Field> fields = new LinkedHashMap<>(like);
        fields.replaceAll((_, field) -> new Field(field.width(), new float[Math.multiplyExact(field.width(), count)]));
        return fields;
    }
}
