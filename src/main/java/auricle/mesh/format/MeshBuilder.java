package auricle.mesh.format;

import auricle.input.Numbers;
import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.format.raw.RawCells;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.raw.SimplexSplit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a mesh from a {@link RawMesh}: scales it to mm, splits it into simplices, and adds tags and fibres. */
final class MeshBuilder {
    /** The limit, in mm, is far beyond any heart, and low enough that areas and volumes do not overflow. */
    private static final double MAX_COORDINATE = 1e9;

    private MeshBuilder() {}

    static MeshData of(RawMesh raw, MeshOptions options) {
        RawCells cells = raw.finish();
        double unit = unit(raw, options);
        scale(raw, cells.coordinates(), unit);
        SimplexSplit split = new SimplexSplit(raw, cells);
        Mesh plain = split.mesh();
        if (plain.elementCount() == 0) {
            throw raw.fault(
                    "has " + Numbers.counted(raw.nodeCount(), "node") + ", but no lines, faces or solids",
                    "Name a file with elements. One with fields alone may serve as mesh.fibres or mesh.tags.");
        }
        int[] tags = new TagLookup(raw, split).tags(options.tags());
        MaterialAxes axes = new FibreLookup(raw, split).axes(options.fibres());
        Map<String, Field> elementFields = new LinkedHashMap<>();
        raw.elementFields().forEach((name, field) -> elementFields.put(name, split.inherit(field)));
        Mesh mesh =
                new Mesh(plain.coordinates(), plain.starts(), plain.connectivity(), tags, axes.fibres(), axes.sheets());
        return new MeshData(mesh, raw.nodeFields(), elementFields, List.copyOf(raw.notes()), unit);
    }

    private static double unit(RawMesh raw, MeshOptions options) {
        if (options.mmPerUnit().isPresent() || raw.mmPerUnit().isPresent()) {
            return options.mmPerUnit().orElseGet(() -> raw.mmPerUnit().orElseThrow());
        }
        double assumed = options.fallbackMmPerUnit()
                .orElseThrow(() -> raw.fault(
                        "does not state its unit of length", "Give it under [mesh], as in unit = \"mm\" or \"cm\"."));
        raw.note("The file states no unit, and is taken to be in "
                + (assumed == 1 ? "" : "units of " + Numbers.brief(assumed) + " ") + "mm.");
        return assumed;
    }

    private static void scale(RawMesh raw, double[] coordinates, double unit) {
        for (int k = 0; k < coordinates.length; k++) {
            coordinates[k] *= unit;
            if (Math.abs(coordinates[k]) > MAX_COORDINATE) {
                throw raw.fault(
                        "node " + k / 3 + " (from 0) lies beyond the limit of 1000 km",
                        "Check that node, and the unit.");
            }
        }
    }
}
