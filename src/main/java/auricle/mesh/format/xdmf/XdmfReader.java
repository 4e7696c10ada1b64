package auricle.mesh.format.xdmf;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.XmlElement;
import auricle.mesh.format.raw.GridPieces;
import auricle.mesh.format.raw.MeshXml;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.ByteCursor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads XDMF 2 and 3. The first grid is the mesh, and a spatial collection its pieces. Later grids add their arrays if
 * they lie on the same mesh, as those of FEniCS and meshio do. A series in time gives its first step.
 */
public final class XdmfReader {
    private final RawMesh raw;
    private final GridPieces pieces;
    private final XdmfDataItems items;

    /** The grid that holds the latest piece. */
    private @Nullable XmlElement current;

    private XdmfReader(XdmfDataItems items) {
        this.items = items;
        raw = new RawMesh(items.file());
        pieces = new GridPieces(raw, items.budget());
    }

    public static RawMesh read(Path file) {
        return MemoryBudget.spend(file, budget -> {
            XmlElement root = ByteCursor.overText(
                    file, budget, in -> MeshXml.root(file, in, in.position() + in.remaining(), "", "Xdmf"));
            XdmfReader reader = new XdmfReader(new XdmfDataItems(file, root, budget));
            XmlElement domain = root.child("Domain");
            domain.child("Grid");
            domain.children("Grid").forEach(grid -> reader.grid(grid, false));
            return reader.pieces.finish();
        });
    }

    private void grid(XmlElement grid, boolean isPiece) {
        List<XmlElement> inner = grid.children("Grid");
        if (inner.isEmpty()) {
            uniform(grid, isPiece);
        } else if (grid.optional("CollectionType").orElse("").equalsIgnoreCase("Temporal")) {
            if (inner.size() > 1) {
                raw.note("Of the file's time steps, the first is read.");
            }
            grid(inner.getFirst(), isPiece);
        } else {
            inner.forEach(part -> grid(part, true));
        }
    }

    private void uniform(XmlElement grid, boolean isPiece) {
        if (current == null || (isPiece && !isOnSameMesh(current, grid))) {
            geometry(items.resolved(grid.child("Geometry")));
            XdmfTopology.add(items.resolved(grid.child("Topology")), items, pieces);
            current = grid;
        } else if (!isOnSameMesh(current, grid)) {
            pieces.leaveOut(grid.optional("Name").orElse(""), "lies on other points or cells than the first grid");
            return;
        }
        grid.children("Attribute").forEach(attribute -> attribute(items.resolved(attribute)));
    }

    /** A grid without a geometry or topology of its own includes the mesh's. */
    private boolean isOnSameMesh(XmlElement mesh, XmlElement grid) {
        return Stream.of("Geometry", "Topology")
                .allMatch(part -> grid.children(part).isEmpty()
                        || Arrays.equals(first(grid.child(part)), first(mesh.child(part))));
    }

    private double[] first(XmlElement holder) {
        return items.numbers(items.resolved(holder).child("DataItem"));
    }

    private void geometry(XmlElement geometry) {
        String type = XdmfDataItems.kind(geometry, "GeometryType", "XYZ");
        if (!type.equals("xyz") && !type.equals("xy")) {
            throw geometry.fault(
                    "the geometry " + Names.quote(type) + " is not supported",
                    "Apply ParaView's Tetrahedralize filter, and save the result.");
        }
        MeshXml.readUnit(geometry, raw);
        geometry.child("DataItem");
        List<double[]> arrays =
                geometry.children("DataItem").stream().map(items::numbers).toList();
        if (arrays.size() > 1) {
            pieces.begin(arrays);
        } else if (arrays.getFirst().length % type.length() == 0) {
            pieces.begin(arrays.getFirst(), type.length());
        } else {
            throw geometry.fault("the coordinates end within a point", "Check the GeometryType.");
        }
    }

    private void attribute(XmlElement attribute) {
        String name = attribute.optional("Name").orElse("");
        String centre = attribute.optional("Center").orElse("Node");
        boolean onNodes = centre.equalsIgnoreCase("Node");
        if (!onNodes && !centre.equalsIgnoreCase("Cell")) {
            pieces.leaveOut(name, "belongs to neither points nor cells");
        } else if (attribute.children("DataItem").size() != 1 || !items.isPlain(attribute.child("DataItem"))) {
            pieces.leaveOut(name, "is computed from others");
        } else {
            double[] values = first(attribute);
            int count = Math.max(1, onNodes ? pieces.pointCount() : pieces.cellCount());
            pieces.field(onNodes, name, Math.max(1, values.length / count), values);
        }
    }
}
