package auricle.mesh.generate;

import auricle.input.DiskCache;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.nio.ByteBuffer;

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

    /** The cache takes 40 bytes an element. */
    private static final long MAX_CACHED_ELEMENTS = 2_000_000;

    /** The count is estimated to within 10%, without building the mesh. */
    public long nodeCount() {
        return elementCount() / 2;
    }

    /** The count is estimated to within 10%, without building the mesh. */
    public long elementCount() {
        return (long) (AREA / (Math.sqrt(3) / 4 * spacing * spacing));
    }

    public Mesh mesh() {
        if (elementCount() > MAX_CACHED_ELEMENTS) {
            return generate();
        }
        return decode(DiskCache.bytes("atrium", toString(), () -> encode(generate())));
    }

    private static byte[] encode(Mesh mesh) {
        int nodes = mesh.nodeCount();
        int elements = mesh.elementCount();
        // An element has three corners, a tag and three components of its fibre.
        ByteBuffer bytes = ByteBuffer.allocate(3 * nodes * Double.BYTES + (2 + 7 * elements) * Integer.BYTES);
        bytes.putInt(nodes).putInt(elements);
        bytes.asDoubleBuffer().put(mesh.coordinates());
        skip(bytes, 3 * nodes * Double.BYTES).asFloatBuffer().put(mesh.fibres());
        skip(bytes, 3 * elements * Float.BYTES)
                .asIntBuffer()
                .put(mesh.connectivity())
                .put(mesh.tags());
        return bytes.array();
    }

    private static Mesh decode(byte[] encoded) {
        ByteBuffer bytes = ByteBuffer.wrap(encoded);
        double[] coordinates = new double[3 * bytes.getInt()];
        int[] tags = new int[bytes.getInt()];
        float[] fibres = new float[3 * tags.length];
        int[] corners = new int[3 * tags.length];
        bytes.asDoubleBuffer().get(coordinates);
        skip(bytes, coordinates.length * Double.BYTES).asFloatBuffer().get(fibres);
        skip(bytes, fibres.length * Float.BYTES).asIntBuffer().get(corners).get(tags);
        return new TriangleMesh(coordinates, corners).mesh(tags, fibres);
    }

    private static ByteBuffer skip(ByteBuffer bytes, int count) {
        return bytes.position(bytes.position() + count);
    }

    Mesh generate() {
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
