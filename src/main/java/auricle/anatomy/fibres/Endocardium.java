package auricle.anatomy.fibres;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.WallTags;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks out the triangles of a mesh on which its fibres are laid. */
public final class Endocardium {
    private Endocardium() {}

    /**
     * Returns the triangles with these tags. If none is given, these are a wall's endocardium, or all the triangles of
     * a surface.
     */
    public static Mesh of(Mesh mesh, Set<Integer> tags, SourceLocation location) {
        int[] triangles = IntStream.range(0, mesh.elementCount())
                .filter(element -> mesh.cornerCount(element) == 3)
                .toArray();
        Set<Integer> present = Arrays.stream(triangles)
                .mapToObj(triangle -> mesh.tags()[triangle])
                .collect(Collectors.toCollection(TreeSet::new));
        for (int tag : tags) {
            if (!present.contains(tag)) {
                throw new BadInputException(
                        location,
                        "has no triangle with the tag " + tag,
                        "Give --endocardium the tags of triangles, which mesh info lists.");
            }
        }
        boolean isSolid = IntStream.range(0, mesh.elementCount()).anyMatch(element -> mesh.cornerCount(element) == 4);
        if (isSolid && tags.isEmpty() && !present.contains(WallTags.ENDOCARDIUM)) {
            throw new BadInputException(
                    location,
                    "is a volume without the endocardial triangles of mesh wall, which have the tag "
                            + WallTags.ENDOCARDIUM,
                    "Name their tags with --endocardium, or lay fibres on its surface and bring them over with --from.");
        }
        Set<Integer> wanted = !tags.isEmpty() ? tags : isSolid ? Set.of(WallTags.ENDOCARDIUM) : present;
        return mesh.withElements(Arrays.stream(triangles)
                        .filter(triangle -> wanted.contains(mesh.tags()[triangle]))
                        .toArray())
                .withoutUnusedNodes();
    }
}
