package auricle.mesh.format.raw;

/** The kinds of element that files hold. Corners stand in VTK's order, though a mirror image does as well. */
public enum ElementType {
    VERTEX(0, 1),
    LINE(1, 2),
    TRIANGLE(2, 3),
    QUAD(2, 4),
    POLYGON(2, 3),
    TETRAHEDRON(3, 4),
    /** The base, and then the apex. */
    PYRAMID(3, 5),
    /** Corners 3, 4, 5 lie over 0, 1, 2. */
    PRISM(3, 6),
    /** Corners 4, 5, 6, 7 lie over 0, 1, 2, 3. */
    HEXAHEDRON(3, 8);

    private final int dimension;
    private final int corners;

    ElementType(int dimension, int corners) {
        this.dimension = dimension;
        this.corners = corners;
    }

    public int dimension() {
        return dimension;
    }

    /** For a polygon, the fewest. */
    public int corners() {
        return corners;
    }

    /** Whether a mesh holds it as it is. */
    boolean isSimplex() {
        return this == LINE || this == TRIANGLE || this == TETRAHEDRON;
    }
}
