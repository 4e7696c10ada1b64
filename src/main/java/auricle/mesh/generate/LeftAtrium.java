package auricle.mesh.generate;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;

/**
 * An idealised left atrium as a surface of triangles, with four pulmonary veins, a mitral opening, an appendage, region
 * tags and fibres.
 *
 * @param spacing the mean length of an edge, in mm, and at most {@link #MAX_SPACING}
 */
public record LeftAtrium(double spacing) {
    /** Longer edges cannot follow the veins and the tip of the appendage. */
    public static final double MAX_SPACING = 2.5;

    /** The surface has about this area, in mm^2. */
    private static final double AREA = 10_630;

    private static final double GRID_SPACING = 2.5;

    /** The count is estimated to within 10%, without building the mesh. */
    public long nodeCount() {
        return elementCount() / 2;
    }

    /** The count is estimated to within 10%, without building the mesh. */
    public long elementCount() {
        return (long) (AREA / (Math.sqrt(3) / 4 * spacing * spacing));
    }

    public Mesh mesh() {
        TriangleMesh triangles = triangles(spacing);
        int[] tags = new int[triangles.count()];
        float[] fibres = new float[3 * tags.length];
        for (int t = 0; t < tags.length; t++) {
            Vector3 a = triangles.point(t, 0);
            Vector3 b = triangles.point(t, 1);
            Vector3 c = triangles.point(t, 2);
            Vector3 centre = a.plus(b).plus(c).times(1.0 / 3);
            tags[t] = AtrialAnatomy.tag(centre);
            AtrialAnatomy.fibre(centre, b.minus(a).cross(c.minus(a)).unit()).store(fibres, t);
        }
        return triangles.mesh(tags, fibres);
    }

    /** Only a coarse mesh is remeshed: subdividing it is far cheaper, and keeps its angles. */
    private static TriangleMesh triangles(double spacing) {
        ImplicitSurface surface = AtrialAnatomy.SURFACE;
        if (2 * spacing < MAX_SPACING) {
            return triangles(2 * spacing).subdivided(surface);
        }
        EditableSurface mesh =
                MarchingTetrahedra.triangulate(surface, AtrialAnatomy.LOW, AtrialAnatomy.HIGH, GRID_SPACING);
        IsotropicRemesher.remesh(mesh, surface, spacing);
        return mesh.triangles();
    }
}
