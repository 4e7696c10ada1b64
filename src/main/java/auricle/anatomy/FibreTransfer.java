package auricle.anatomy;

import auricle.fem.Simplex;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.FaceElements;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.WallTags;
import auricle.mesh.statistics.MeshStatistics;
import auricle.mesh.surface.Bvh;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Transfers the tags and fibres of a surface to the myocardium around it. */
public final class FibreTransfer {
    /** A shorter projection of a unit vector is rounding error. */
    private static final double MIN_PROJECTION = 1e-3;

    /**
     * The gap is relative to the square root of the area. It is 20 mm in an adult atrium, more than any wall's
     * thickness.
     */
    private static final double MAX_RELATIVE_GAP = 0.2;

    private static final int SAMPLES = 5000;

    private FibreTransfer() {}

    /**
     * Refuses a surface that has no fibres, or does not match the target. The place names the surface.
     *
     * @return the greatest distance from it in a sample of the myocardium, in mm
     */
    public static double check(Mesh target, Mesh surface, SourceLocation location) {
        if (IntStream.range(0, surface.elementCount())
                .allMatch(triangle -> surface.fibre(triangle).length() == 0)) {
            throw new BadInputException(
                    location,
                    "has no triangles with fibres",
                    "Name their field with --from-fibres, or leave out --from to lay fibres by rule.");
        }
        Arrays.stream(surface.tags()).filter(WallTags::includes).findFirst().ifPresent(tag -> {
            throw new BadInputException(
                    location,
                    "has the tag " + tag + ", one of those that mark a wall's blood pool and faces",
                    "Renumber its regions, or choose other tags with --from-tags.");
        });
        Bvh bvh = new Bvh(surface);
        int[] myocardium = myocardium(target);
        double gap = 0;
        for (int k = 0; k < myocardium.length; k += 1 + myocardium.length / SAMPLES) {
            gap = Math.max(gap, bvh.nearest(target.centre(myocardium[k])).distance());
        }
        double area = IntStream.range(0, surface.elementCount())
                .mapToDouble(surface::measure)
                .sum();
        double[][] box = MeshStatistics.boundingBox(target);
        double diagonal = Vector3.at(box[1], 0).minus(Vector3.at(box[0], 0)).length();
        if (gap > MAX_RELATIVE_GAP * Math.min(Math.sqrt(area), diagonal)) {
            throw new BadInputException(
                    location,
                    "lies up to " + Numbers.rounded(gap, 3) + " mm from the mesh",
                    "Give the surface that the mesh was made from, and check --unit and --from-unit.");
        }
        return gap;
    }

    /**
     * Each element of {@link #myocardium} takes the tag and axes of the triangle nearest to its centre; on a line or a
     * triangle the fibre is then made tangent. The others keep their tags, and get no axes.
     */
    public static Mesh onto(Mesh target, Mesh surface) {
        Bvh bvh = new Bvh(surface);
        int[] tags = target.tags().clone();
        float[] fibres = new float[surface.hasFibres() ? 3 * tags.length : 0];
        float[] sheets = new float[surface.hasSheets() ? 3 * tags.length : 0];
        Arrays.stream(myocardium(target)).parallel().forEach(element -> {
            int nearest = bvh.nearest(target.centre(element)).element();
            tags[element] = surface.tags()[nearest];
            Vector3 fibre = tangent(target, element, surface.fibre(nearest));
            if (surface.hasFibres()) {
                fibre.store(fibres, element);
            }
            if (surface.hasSheets()) {
                surface.sheet(nearest).normalTo(fibre).unit().store(sheets, element);
            }
        });
        return new Mesh(target.coordinates(), target.starts(), target.connectivity(), tags, fibres, sheets);
    }

    /** Returns all elements but a wall's blood pool and the faces that only carry tags. */
    public static int[] myocardium(Mesh mesh) {
        int count = mesh.elementCount();
        boolean isSolid = IntStream.range(0, count).anyMatch(element -> mesh.cornerCount(element) == 4);
        int[] rest = IntStream.range(0, count)
                .filter(element -> !isSolid || !WallTags.includes(mesh.tags()[element]))
                .toArray();
        if (!isSolid || Arrays.stream(rest).allMatch(element -> mesh.cornerCount(element) == 4)) {
            return rest;
        }
        boolean[] faces = FaceElements.of(mesh);
        return Arrays.stream(rest).filter(element -> !faces[element]).toArray();
    }

    private static Vector3 tangent(Mesh mesh, int element, Vector3 fibre) {
        if (mesh.cornerCount(element) == 4 || fibre.length() == 0) {
            return fibre;
        }
        Simplex simplex = Simplex.of(mesh, element);
        if (simplex.isDegenerate()) {
            return fibre;
        }
        Vector3 part = simplex.tangentPart(fibre);
        return (part.length() > MIN_PROJECTION ? part : simplex.corners()[1].minus(simplex.corners()[0])).unit();
    }
}
