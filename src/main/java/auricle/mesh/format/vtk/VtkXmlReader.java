package auricle.mesh.format.vtk;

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
import java.util.Optional;
import java.util.function.IntPredicate;

/** Reads VTK's XML formats for unstructured grids and polygonal data, and the indexes of their parallel forms. */
public final class VtkXmlReader {
    private static final List<String> POLYDATA_LISTS = List.of("Verts", "Lines", "Polys", "Strips");

    private final MemoryBudget budget;
    private final RawMesh raw;
    private final GridPieces pieces;

    private VtkXmlReader(Path file, MemoryBudget budget) {
        this.budget = budget;
        raw = new RawMesh(file);
        pieces = new GridPieces(raw, budget);
    }

    public static RawMesh read(Path file) {
        return MemoryBudget.spend(
                file, budget -> new VtkXmlReader(file, budget).add(file, true).finish());
    }

    private GridPieces add(Path file, boolean mayBeIndex) {
        return ByteCursor.overText(file, budget, in -> {
            XmlElement root = head(file, in);
            String type = root.required("type");
            boolean isIndex = mayBeIndex && (type.equals("PUnstructuredGrid") || type.equals("PPolyData"));
            if (!isIndex && !type.equals("UnstructuredGrid") && !type.equals("PolyData")) {
                throw root.fault(
                        "holds the dataset " + Names.quote(type) + ", not UnstructuredGrid or PolyData",
                        "Apply ParaView's Tetrahedralize filter, and save the result as .vtu.");
            }
            XmlElement dataset = root.child(type);
            var arrays = new VtkArrays(root, in, budget);
            for (XmlElement array : arraysOf(dataset, "FieldData")) {
                pieces.leaveOut(array.optional("Name").orElse(""), "belongs to neither points nor cells");
            }
            for (XmlElement piece : dataset.children("Piece")) {
                if (isIndex) {
                    add(MeshXml.named(file, piece, piece.required("Source")), false);
                } else {
                    piece(piece, arrays, type.equals("PolyData"));
                }
            }
            return pieces;
        });
    }

    /** Parses the XML part. Appended data are not XML: they begin after an underscore, where the cursor is left. */
    private static XmlElement head(Path file, ByteCursor in) {
        long start = in.position();
        boolean hasAppended = in.skipPast("<AppendedData") && in.skipPast(">");
        long end = in.position();
        in.seek(start);
        XmlElement root = MeshXml.root(file, in, end, hasAppended ? "</AppendedData></VTKFile>" : "", "VTKFile");
        in.skipPast("_");
        return root;
    }

    private void piece(XmlElement piece, VtkArrays arrays, boolean isPolyData) {
        long points = piece.count("NumberOfPoints");
        if (points == 0) {
            pieces.begin(new double[0], 3);
        } else {
            XmlElement array = piece.child("Points").child("DataArray");
            int width = components(array, 3);
            if (width > 3) {
                throw array.fault("the points have " + width + " coordinates", "Give three.");
            }
            MeshXml.readUnit(piece.child("Points"), raw);
            pieces.begin(arrays.read(array, MemoryBudget.product(points, width)), width);
        }
        if (isPolyData) {
            polyData(piece, arrays);
        } else if (piece.count("NumberOfCells") > 0) {
            long count = piece.count("NumberOfCells");
            XmlElement cells = piece.child("Cells");
            double[] types = arrays.read(named(cells, "types"), count);
            list(cells, count, arrays).addTo(pieces, raw, cell -> types[cell], ghosts(piece, count, arrays));
        }
        fields(piece, true, arrays);
        fields(piece, false, arrays);
    }

    private void polyData(XmlElement piece, VtkArrays arrays) {
        long[] counts = POLYDATA_LISTS.stream()
                .mapToLong(name -> piece.count("NumberOf" + name, 0))
                .toArray();
        IntPredicate isGhost = ghosts(piece, Arrays.stream(counts).sum(), arrays);
        for (int k = 0; k < counts.length; k++) {
            int type = VtkCells.POLYDATA_TYPES[k];
            if (counts[k] > 0) {
                list(piece.child(POLYDATA_LISTS.get(k)), counts[k], arrays).addTo(pieces, raw, _ -> type, isGhost);
            }
        }
    }

    private static VtkCells list(XmlElement cells, long count, VtkArrays arrays) {
        double[] ends = arrays.read(named(cells, "offsets"), count);
        long size = (long) Math.max(0, ends[ends.length - 1]);
        return new VtkCells(ends, arrays.read(named(cells, "connectivity"), size));
    }

    /** Finds the ghost cells, which another piece owns. The lowest bit of vtkGhostType marks them. */
    private IntPredicate ghosts(XmlElement piece, long count, VtkArrays arrays) {
        Optional<XmlElement> marks = find(arraysOf(piece, "CellData"), "vtkGhostType");
        if (marks.isEmpty()) {
            return _ -> false;
        }
        double[] flags = arrays.read(marks.get(), count);
        if (Arrays.stream(flags).anyMatch(flag -> flag % 2 == 1)) {
            raw.note("Ghost cells, which repeat those of another piece, were left out.");
        }
        return cell -> flags[cell] % 2 == 1;
    }

    private void fields(XmlElement piece, boolean onNodes, VtkArrays arrays) {
        int unnamed = 0;
        for (XmlElement array : arraysOf(piece, onNodes ? "PointData" : "CellData")) {
            String name = array.optional("Name").isPresent() ? array.required("Name") : "array_" + unnamed++;
            if (array.required("type").endsWith("String")) {
                pieces.leaveOut(name, "holds text");
            } else {
                int width = components(array, 1);
                long count = (long) width * (onNodes ? pieces.pointCount() : pieces.cellCount());
                pieces.field(onNodes, name, width, arrays.read(array, count));
            }
        }
    }

    private static int components(XmlElement array, int fallback) {
        return Math.clamp(array.count("NumberOfComponents", fallback), 1, Integer.MAX_VALUE);
    }

    private static List<XmlElement> arraysOf(XmlElement parent, String section) {
        return parent.children(section).stream()
                .flatMap(data -> data.children().stream())
                .filter(child -> child.name().endsWith("Array"))
                .toList();
    }

    private static XmlElement named(XmlElement cells, String name) {
        return find(cells.children("DataArray"), name)
                .orElseThrow(() -> cells.fault("<" + cells.name() + "> has no " + name, "Export the mesh again."));
    }

    private static Optional<XmlElement> find(List<XmlElement> arrays, String name) {
        return arrays.stream()
                .filter(array -> array.optional("Name").orElse("").equalsIgnoreCase(name))
                .findFirst();
    }
}
