package auricle.mesh;

/**
 * Lines, triangles and tetrahedra, in any mix, in three-dimensional space. The arrays are shared, and never changed.
 *
 * @param coordinates x, y and z of each node, in mm
 * @param starts where each element's nodes begin in {@code connectivity}, and then its length
 * @param tags the region of each element
 * @param fibres a unit or zero vector for each element; empty if the mesh has none
 * @param sheets the second axis of each element, a unit vector normal to the fibre or zero; empty if the mesh has none
 */
public record Mesh(double[] coordinates, int[] starts, int[] connectivity, int[] tags, float[] fibres, float[] sheets) {
    public int nodeCount() {
        return coordinates.length / 3;
    }

    public int elementCount() {
        return tags.length;
    }

    public double coordinate(int node, int axis) {
        return coordinates[3 * node + axis];
    }

    /** 2 for a line, 3 for a triangle, 4 for a tetrahedron. */
    public int cornerCount(int element) {
        return starts[element + 1] - starts[element];
    }

    public int node(int element, int corner) {
        return connectivity[starts[element] + corner];
    }

    public boolean hasFibres() {
        return fibres.length > 0;
    }

    public boolean hasSheets() {
        return sheets.length > 0;
    }
}
