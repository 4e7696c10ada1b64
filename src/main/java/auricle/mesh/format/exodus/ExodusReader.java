package auricle.mesh.format.exodus;

import auricle.hdf5.ForeignFile;
import auricle.hdf5.NamedArrays;
import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.raw.GridPieces;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.raw.VectorComponents;
import auricle.mesh.format.scan.ByteCursor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads Exodus II, in classic netCDF or netCDF-4. Block numbers become tags, and the last step's variables fields. */
public final class ExodusReader {
    /** Maps the prefix of a block's type name to its element type. */
    private static final List<Map.Entry<String, ElementType>> SHAPES = List.of(
            Map.entry("TET", ElementType.TETRAHEDRON),
            Map.entry("TRI", ElementType.TRIANGLE),
            Map.entry("HEX", ElementType.HEXAHEDRON),
            Map.entry("WEDGE", ElementType.PRISM),
            Map.entry("PYRAMID", ElementType.PYRAMID),
            Map.entry("QUAD", ElementType.QUAD),
            Map.entry("SHELL", ElementType.QUAD),
            Map.entry("BAR", ElementType.LINE),
            Map.entry("BEAM", ElementType.LINE),
            Map.entry("TRUSS", ElementType.LINE),
            Map.entry("EDGE", ElementType.LINE),
            Map.entry("LINE", ElementType.LINE),
            Map.entry("SPHERE", ElementType.VERTEX),
            Map.entry("CIRCLE", ElementType.VERTEX));

    private final NamedArrays file;
    private final MemoryBudget budget;
    private final RawMesh raw;
    private final GridPieces pieces;

    /** Holds the first element of each block, and then the element count. */
    private final List<Integer> blockStarts = new ArrayList<>(List.of(0));

    private ExodusReader(Path path, NamedArrays file, MemoryBudget budget) {
        this.file = file;
        this.budget = budget;
        raw = new RawMesh(path);
        pieces = new GridPieces(raw, budget);
    }

    public static RawMesh read(Path path) {
        return MemoryBudget.spend(
                path,
                budget -> ByteCursor.overBytes(path, budget, in -> {
                    if (in.next() == 'C' && in.next() == 'D' && in.next() == 'F') {
                        return new ExodusReader(path, new NetCdf(in, budget), budget).mesh();
                    }
                    try (ForeignFile file = new ForeignFile(path, budget)) {
                        return new ExodusReader(path, file, budget).mesh();
                    }
                }));
    }

    private RawMesh mesh() {
        points();
        blocks();
        pieces.finish();
        nodeVariables();
        elementVariables();
        if (file.has("ns_prop1") || file.has("ss_prop1")) {
            raw.note("The file's node sets and side sets are not used.");
        }
        if (file.has("time_whole") && MemoryBudget.product(file.shape("time_whole")) > 1) {
            raw.note("Of the file's time steps, the last is read.");
        }
        return raw;
    }

    private void points() {
        List<double[]> axes = Stream.of("coordx", "coordy", "coordz")
                .filter(file::has)
                .map(file::numbers)
                .toList();
        if (axes.isEmpty()) {
            long[] shape = file.shape("coord");
            if (shape.length != 2 || shape[0] > 3) {
                throw raw.fault("has coordinates of the shape " + Arrays.toString(shape), ByteCursor.COPY_AGAIN);
            }
            double[] all = file.numbers("coord");
            axes = IntStream.range(0, (int) shape[0])
                    .mapToObj(k -> Arrays.copyOfRange(all, k * (int) shape[1], (k + 1) * (int) shape[1]))
                    .toList();
        }
        pieces.begin(axes);
    }

    /** A block without elements has a number, but no connectivity. */
    private void blocks() {
        double[] numbers = file.has("eb_prop1") ? file.numbers("eb_prop1") : new double[0];
        IntStream.Builder tags = IntStream.builder();
        for (int block = 1; block <= numbers.length || file.has("connect" + block); block++) {
            String name = "connect" + block;
            double[] corners = file.has(name) ? file.numbers(name) : new double[0];
            if (corners.length > 0) {
                long[] shape = file.shape(name);
                int size = (int) shape[shape.length - 1];
                ElementType kind = shape(file.attribute(name, "elem_type"), size);
                for (int k = 0; k < corners.length; k += size) {
                    pieces.add(kind, pieces.nodes(corners, k, size, 1));
                    tags.add(block <= numbers.length ? (int) numbers[block - 1] : block);
                }
            }
            blockStarts.add(raw.elementCount());
        }
        raw.setTags(tags.build().toArray());
    }

    private ElementType shape(String type, int nodes) {
        ElementType shape = SHAPES.stream()
                .filter(entry -> type.toUpperCase(Locale.ROOT).startsWith(entry.getKey()))
                .findFirst()
                .orElseThrow(() -> raw.fault(
                        "has elements of the type " + Names.quote(type) + ", which is not supported",
                        "Export triangles or tetrahedra."))
                .getValue();
        // Exodus says SHELL for lines and triangles too, so the node count decides.
        return shape != ElementType.QUAD
                ? shape
                : nodes == 2 ? ElementType.LINE : nodes % 3 == 0 && nodes < 9 ? ElementType.TRIANGLE : shape;
    }

    private void nodeVariables() {
        List<String> names = names("name_nod_var");
        var columns = new VectorComponents(budget, raw.nodeCount());
        // Old files have one array for all: steps, variables, nodes.
        double[] combined = file.has("vals_nod_var") ? file.numbers("vals_nod_var") : new double[0];
        for (int k = 0; k < names.size(); k++) {
            String own = "vals_nod_var" + (k + 1);
            float[] column = columns.column(names.get(k));
            if (file.has(own)) {
                copy(file.numbers(own), raw.nodeCount(), 1, column, 0, raw.nodeCount());
            } else {
                copy(combined, (long) (names.size() - k) * raw.nodeCount(), 1, column, 0, raw.nodeCount());
            }
        }
        columns.addTo(raw::addNodeField);
    }

    private void elementVariables() {
        List<String> names = names("name_elem_var");
        var columns = new VectorComponents(budget, raw.elementCount());
        for (int block = 1; block < blockStarts.size(); block++) {
            int first = blockStarts.get(block - 1);
            int count = blockStarts.get(block) - first;
            for (int k = 0; k < names.size(); k++) {
                String name = "vals_elem_var" + (k + 1) + "eb" + block;
                if (file.has(name)) {
                    copy(file.numbers(name), count, 1, columns.column(names.get(k)), first, count);
                }
            }
            if (count > 0 && file.has("attrib" + block)) {
                double[] values = file.numbers("attrib" + block);
                List<String> given = names("attrib_name" + block);
                int width = values.length / count;
                for (int k = 0; k < width; k++) {
                    String name = k < given.size() && !given.get(k).isEmpty() ? given.get(k) : "attribute" + (k + 1);
                    copy(values, values.length - k, width, columns.column(name), first, count);
                }
            }
        }
        columns.addTo(raw::addElementField);
    }

    private List<String> names(String variable) {
        return file.has(variable) ? file.strings(variable) : List.of();
    }

    /** Copies values that start {@code fromEnd} before the array's end. A variable without time steps stays NaN. */
    private static void copy(double[] values, long fromEnd, int stride, float[] column, int first, int count) {
        for (int k = 0; k < count && fromEnd <= values.length; k++) {
            column[first + k] = (float) values[values.length - (int) fromEnd + k * stride];
        }
    }
}
