package auricle.mesh.format.raw;

/** The kinds of element that files hold. Corners are in VTK's order, or in its mirror image. */
public enum ElementType {
    VERTEX(0, 1),
    LINE(1, 2),
    TRIANGLE(2, 3),
    QUAD(2, 4),
    POLYGON(2, 3),
    TETRAHEDRON(3, 4),
    /** The base's corners come first, and then the apex. */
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

    /** Returns the number of corners, which for a polygon is the minimum. */
    public int corners() {
        return corners;
    }

    /** Returns whether the type needs no splitting. */
    boolean isSimplex() {
        return this == LINE || this == TRIANGLE || this == TETRAHEDRON;
    }
}
