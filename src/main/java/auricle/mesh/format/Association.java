package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.format.raw.RawMesh;
import java.nio.file.Path;

/** Says whether a list of values belongs to elements or to nodes. */
enum Association {
    /** The elements as the mesh's file has them. */
    ELEMENTS,
    /** The elements after splitting. */
    SIMPLICES,
    NODES;

    /** Infers the association from the number of rows, for a file that does not state it. */
    static Association ofRows(int count, Path file, RawMesh raw, Mesh mesh) {
        boolean suitsElements = count == raw.elementCount() || count == mesh.elementCount();
        return of(count, !suitsElements && count == raw.nodeCount(), file, raw, mesh);
    }

    static Association of(int count, boolean onNodes, Path file, RawMesh raw, Mesh mesh) {
        if (onNodes ? count != raw.nodeCount() : count != raw.elementCount() && count != mesh.elementCount()) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    "has values for " + Numbers.counted(count, onNodes ? "node" : "element") + ", but the mesh has "
                            + Numbers.counted(raw.elementCount(), "element") + " and "
                            + Numbers.counted(raw.nodeCount(), "node"),
                    "Check that the file is whole, and belongs to this mesh.");
        }
        return onNodes ? NODES : count == raw.elementCount() ? ELEMENTS : SIMPLICES;
    }
}
