package auricle.mesh.format.raw;

import auricle.mesh.Vector3;

/** A file's nodes and elements, checked but not yet split. The arrays are as in a mesh. */
public record RawCells(double[] coordinates, byte[] shapes, int[] starts, int[] corners) {
    private static final ElementType[] SHAPES = ElementType.values();

    @SuppressWarnings("EnumOrdinal") // The codes never leave memory.
    static byte code(ElementType shape) {
        return (byte) shape.ordinal();
    }

    int count() {
        return starts.length - 1;
    }

    ElementType shape(int element) {
        return SHAPES[shapes[element]];
    }

    Vector3 point(int node) {
        return Vector3.at(coordinates, node);
    }
}
