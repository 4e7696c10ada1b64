package auricle.mesh.format.vtk;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.mesh.format.raw.GridPieces;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.ByteCursor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads VTK's legacy format: polygonal data and unstructured grids, in text or binary, in the layouts 4.2 and 5.1. */
public final class LegacyVtkReader {
    private static final List<String> POLYDATA_LISTS = List.of("VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS");
    private static final int MAX_HEADER_LINES = 20;

    /** The part of the dataset whose attributes are being read. */
    private enum Owner {
        DATASET,
        POINTS,
        CELLS
    }

    private record Attribute(boolean onNodes, String name, int width, double[] values) {}

    private final ByteCursor in;
    private final RawMesh raw;
    private final GridPieces pieces;
    private final LegacyArrays arrays;
    private final Map<String, VtkCells> lists = new HashMap<>();
    private final List<Attribute> attributes = new ArrayList<>();
    private double[] types = {};
    private boolean hasPoints;
    private Owner owner = Owner.DATASET;
    private int tuples;

    private LegacyVtkReader(Path file, ByteCursor in, MemoryBudget budget) {
        this.in = in;
        raw = new RawMesh(file);
        pieces = new GridPieces(raw, budget);
        arrays = new LegacyArrays(in, budget, readHeader(in));
    }

    public static RawMesh read(Path file) {
        return MemoryBudget.spend(
                file, budget -> ByteCursor.overText(file, budget, in -> new LegacyVtkReader(file, in, budget).mesh()));
    }

    /** Returns whether the file is binary. */
    private static boolean readHeader(ByteCursor in) {
        if (!(in.word() + in.line()).toLowerCase(Locale.ROOT).startsWith("#vtk")) {
            throw in.fault(
                    "does not begin with \"# vtk DataFile\"",
                    "Check that this is a legacy VTK file; one that holds XML is named .vtu or .vtp.");
        }
        for (int k = 0; k < MAX_HEADER_LINES; k++) {
            String line = in.line();
            boolean binary = line.equalsIgnoreCase("BINARY");
            if ((binary || line.equalsIgnoreCase("ASCII")) && in.accept("DATASET")) {
                if (!in.accept("POLYDATA") && !in.accept("UNSTRUCTURED_GRID")) {
                    throw in.fault(
                            "holds the dataset " + Names.quote(in.word()) + ", not POLYDATA or UNSTRUCTURED_GRID",
                            "Apply ParaView's Tetrahedralize filter, and save the result.");
                }
                return binary;
            }
        }
        throw in.fault("the title is not followed by ASCII or BINARY, and DATASET", ByteCursor.COPY_AGAIN);
    }

    private RawMesh mesh() {
        for (String word = in.word(); !word.isEmpty(); word = in.word()) {
            section(word.toUpperCase(Locale.ROOT));
        }
        if (!hasPoints) {
            throw raw.fault("has no POINTS", ByteCursor.COPY_AGAIN);
        }
        addCells();
        attributes.forEach(field -> pieces.field(field.onNodes(), field.name(), field.width(), field.values()));
        return pieces.finish();
    }

    private void addCells() {
        var none = new VtkCells(new double[0], new double[0]);
        VtkCells cells = lists.getOrDefault("CELLS", none);
        if (cells.ends().length != types.length) {
            throw raw.fault(
                    "has " + cells.ends().length + " CELLS, but " + types.length + " CELL_TYPES",
                    ByteCursor.COPY_AGAIN);
        }
        cells.addTo(pieces, raw, cell -> types[cell], _ -> false);
        for (int k = 0; k < POLYDATA_LISTS.size(); k++) {
            int type = VtkCells.POLYDATA_TYPES[k];
            lists.getOrDefault(POLYDATA_LISTS.get(k), none).addTo(pieces, raw, _ -> type, _ -> false);
        }
        lists.clear();
    }

    private void section(String keyword) {
        if (lists.containsKey(keyword) || (hasPoints && keyword.equals("POINTS"))) {
            throw in.fault("has " + keyword + " a second time", "Keep one dataset in each file.");
        }
        switch (keyword) {
            case "POINTS" -> {
                int count = arrays.count(keyword);
                pieces.begin(arrays.numbers(in.word(), count, 3, keyword), 3);
                hasPoints = true;
            }
            case "CELLS", "VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS" -> lists.put(keyword, cells(keyword));
            case "CELL_TYPES" -> types = arrays.numbers("int", arrays.count(keyword), 1, keyword);
            case "POINT_DATA", "CELL_DATA" -> {
                owner = keyword.equals("POINT_DATA") ? Owner.POINTS : Owner.CELLS;
                tuples = arrays.count(keyword);
            }
            case "SCALARS" -> scalars();
            case "VECTORS", "NORMALS" -> attribute(arrays.name(), 3, tuples, in.word());
            case "TENSORS" -> attribute(arrays.name(), 9, tuples, in.word());
            case "TENSORS6" -> attribute(arrays.name(), 6, tuples, in.word());
            case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> attribute(arrays.name(), 1, tuples, in.word());
            case "TEXTURE_COORDINATES" -> attribute(arrays.name(), arrays.count(keyword), tuples, in.word());
            case "COLOR_SCALARS" -> {
                String name = arrays.name();
                int width = arrays.count(keyword);
                keep(name, width, Optional.of(arrays.colours(tuples, width, keyword)));
            }
            case "LOOKUP_TABLE" -> {
                in.word();
                arrays.colours(arrays.count(keyword), 4, keyword);
            }
            case "FIELD" -> field();
            default -> {
                if (!keyword.startsWith("#")) {
                    throw in.fault(
                            "expected a keyword such as POINTS, CELLS or SCALARS, found " + Names.quote(keyword),
                            "Check the count of the section before it.");
                }
                in.line();
            }
        }
    }

    private VtkCells cells(String keyword) {
        int count = arrays.count(keyword);
        int size = arrays.count(keyword);
        if (!in.accept("OFFSETS")) {
            return countPrefixedCells(keyword, count, arrays.numbers("int", size, 1, keyword));
        }
        double[] offsets = arrays.numbers(in.word(), count, 1, "OFFSETS");
        if (count > 0 && offsets[0] != 0) {
            throw in.fault("the OFFSETS of " + keyword + " do not start at 0", "Export the mesh again.");
        }
        if (!in.accept("CONNECTIVITY")) {
            throw in.fault("expected CONNECTIVITY after " + count + " OFFSETS", "Check the count of " + keyword + ".");
        }
        return new VtkCells(
                Arrays.copyOfRange(offsets, Math.min(1, count), count),
                arrays.numbers(in.word(), size, 1, "CONNECTIVITY"));
    }

    /** Reads the layout before 5.1, in which each cell is its number of points and then the points. */
    private VtkCells countPrefixedCells(String keyword, int count, double[] list) {
        double[] ends = new double[Math.min(count, list.length)];
        int kept = 0;
        int cell = 0;
        for (; cell < count && kept + cell < list.length; cell++) {
            double points = list[kept + cell];
            if (points != (int) points || points < 0 || points >= list.length - kept - cell) {
                break;
            }
            System.arraycopy(list, kept + cell + 1, list, kept, (int) points);
            kept += (int) points;
            ends[cell] = kept;
        }
        if (cell < count || kept + cell < list.length) {
            throw in.fault(
                    keyword + " announces " + Numbers.counted(count, "cell") + " in " + list.length
                            + " numbers, which stop fitting at cell " + cell + " (from 0)",
                    "Correct the counts, or export the mesh again.");
        }
        return new VtkCells(ends, Arrays.copyOf(list, kept));
    }

    private void scalars() {
        String name = arrays.name();
        String type = in.word();
        long afterType = in.position();
        String rest = in.line();
        in.seek(afterType);
        int width = rest.matches("\\d+") ? arrays.count("SCALARS") : 1;
        if (in.accept("LOOKUP_TABLE")) {
            in.word();
        }
        attribute(name, width, tuples, type);
    }

    private void field() {
        in.word();
        for (int left = arrays.count("FIELD"); left > 0; left--) {
            if (!in.accept("NULL_ARRAY")) {
                String name = arrays.name();
                String what = "field " + Names.quote(name);
                attribute(name, arrays.count(what), arrays.count(what), in.word());
            }
        }
    }

    private void attribute(String name, int width, int count, String type) {
        keep(name, width, arrays.any(type, count, width, "field " + Names.quote(name)));
    }

    private void keep(String name, int width, Optional<double[]> values) {
        if (owner == Owner.DATASET || values.isEmpty()) {
            pieces.leaveOut(name, values.isEmpty() ? "holds text" : "belongs to neither points nor cells");
        } else {
            attributes.add(new Attribute(owner == Owner.POINTS, name, width, values.get()));
        }
    }
}
