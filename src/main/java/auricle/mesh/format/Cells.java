package auricle.mesh.format;

import auricle.mesh.Vector3;

/** A file's nodes and elements, checked but not yet split. The arrays are as in a mesh. */
record Cells(double[] coordinates, byte[] shapes, int[] starts, int[] corners) {
    private static final Shape[] SHAPES = Shape.values();

    @SuppressWarnings("EnumOrdinal") // The codes never leave memory.
    static byte code(Shape shape) {
        return (byte) shape.ordinal();
    }

    int count() {
        return starts.length - 1;
    }

    Shape shape(int element) {
        return SHAPES[shapes[element]];
    }

    Vector3 point(int node) {
        return Vector3.at(coordinates, node);
    }
}
