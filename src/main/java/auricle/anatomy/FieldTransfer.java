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

/** Carries the named fields of a surface through the myocardium of its wall. Elsewhere they are zero. */
public final class FieldTransfer {
    private final Mesh wall;
    private final Mesh source;

    /** The elements of the source that outlasted its repair. */
    private final int[] triangles;

    private final Bvh tree;

    private FieldTransfer(Mesh wall, Mesh source, Surface mended) {
        this.wall = wall;
        this.source = source;
        triangles = Arrays.stream(mended.parents()).distinct().toArray();
        tree = new Bvh(source.withElements(triangles));
    }

    /** An element takes the values of the nearest triangle, and a node those at the nearest point. */
    public static MeshData onto(Mesh wall, MeshData source, Surface mended) {
        FieldTransfer fields = new FieldTransfer(wall, source.mesh(), mended);
        return new MeshData(
                wall, fields.atNodes(source.nodeFields()), fields.atElements(source.elementFields()), List.of());
    }

    private Map<String, Field> atElements(Map<String, Field> given) {
        Map<String, Field> carried = blank(given, wall.elementCount());
        IntStream.range(0, given.isEmpty() ? 0 : wall.elementCount())
                .parallel()
                .filter(element -> !WallTags.includes(wall.tags()[element]))
                .forEach(element ->
                        add(given, triangles[tree.nearest(wall.centre(element)).element()], 1, carried, element));
        return carried;
    }

    private Map<String, Field> atNodes(Map<String, Field> given) {
        Map<String, Field> carried = blank(given, wall.nodeCount());
        boolean[] inMyocardium = wall.nodesOf(tag -> !WallTags.includes(tag));
        IntStream.range(0, given.isEmpty() ? 0 : wall.nodeCount())
                .parallel()
                .filter(node -> inMyocardium[node])
                .forEach(node -> {
                    ClosestPoint foot = tree.nearest(wall.point(node));
                    int triangle = triangles[foot.element()];
                    for (int corner = 0; corner < 3; corner++) {
                        add(
                                given,
                                source.node(triangle, corner),
                                weight(triangle, corner, foot.point()),
                                carried,
                                node);
                    }
                });
        return carried;
    }

    /** The barycentric coordinate of a point on a triangle. */
    private double weight(int triangle, int corner, Vector3 point) {
        Vector3 a = source.point(source.node(triangle, (corner + 1) % 3)).minus(point);
        Vector3 b = source.point(source.node(triangle, (corner + 2) % 3)).minus(point);
        return a.cross(b).length() / 2 / source.measure(triangle);
    }

    private static void add(Map<String, Field> given, int from, double weight, Map<String, Field> carried, int to) {
        carried.forEach((name, field) -> {
            float[] values = Objects.requireNonNull(given.get(name)).values();
            for (int k = 0; k < field.width(); k++) {
                field.values()[field.width() * to + k] += (float) (weight * values[field.width() * from + k]);
            }
        });
    }

    private static Map<String, Field> blank(Map<String, Field> like, int count) {
        Map<String, Field> fields = new LinkedHashMap<>(like);
        fields.replaceAll((_, field) -> new Field(field.width(), new float[Math.multiplyExact(field.width(), count)]));
        return fields;
    }
}
