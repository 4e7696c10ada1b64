package auricle.anatomy;

import auricle.mesh.Mesh;
import auricle.mesh.WallTags;
import auricle.mesh.surface.BoxTree;
import java.util.stream.IntStream;

/** Carries the tags and axes of a surface over to the muscle around it. */
public final class Transfer {
    private Transfer() {}

    /** Each element takes those of the triangle nearest to its centre. Elements with {@link WallTags} stay as they are. */
    public static Mesh onto(Mesh target, Mesh surface) {
        BoxTree tree = new BoxTree(surface);
        int[] tags = target.tags().clone();
        float[] fibres = new float[surface.hasFibres() ? 3 * tags.length : 0];
        float[] sheets = new float[surface.hasSheets() ? 3 * tags.length : 0];
        IntStream.range(0, tags.length)
                .parallel()
                .filter(element -> !WallTags.includes(tags[element]))
                .forEach(element -> {
                    int nearest = tree.nearest(target.centre(element)).element();
                    tags[element] = surface.tags()[nearest];
                    if (surface.hasFibres()) {
                        surface.fibre(nearest).store(fibres, element);
                    }
                    if (surface.hasSheets()) {
                        surface.sheet(nearest).store(sheets, element);
                    }
                });
        return new Mesh(target.coordinates(), target.starts(), target.connectivity(), tags, fibres, sheets);
    }
}
