package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.raw.SimplexSplit;
import auricle.mesh.format.scan.RowScanner;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * One number for each node or each element: a column of text, or a named array of a mesh file.
 *
 * @param name the array's name, which is absent for a column
 * @param location where a case names the file
 */
public record FieldFile(Path file, Optional<String> name, SourceLocation location) {
    /** The numbers, and whether they can belong to nodes and to elements. A column does not say which. */
    public record Values(float[] numbers, boolean suitNodes, boolean suitElements) {}

    /** Reads the values. NaN stands for a missing one. */
    public Values read() {
        return name.map(this::array).orElseGet(this::column);
    }

    private Values array(String wanted) {
        RawMesh source = MeshFiles.arrays(file);
        NamedArray array = NamedArray.named(source, wanted, location);
        Field field =
                array.onNodes() ? array.field() : new SimplexSplit(source, source.finish()).inherit(array.field());
        if (field.width() != 1) {
            throw new BadInputException(
                    location,
                    "the array " + Names.quote(wanted) + " has " + field.width() + " components",
                    "Name one that has a single number for each node or element.");
        }
        return new Values(field.values(), array.onNodes(), !array.onNodes());
    }

    private Values column() {
        float[] numbers = new float[1024];
        int count = 0;
        try (RowScanner rows = new RowScanner(file)) {
            rows.first();
            do {
                rows.requireSize(1, 1, "one number", "Give one value a line or, for a mesh file, the array's name.");
                if (count == Mesh.MAX_ELEMENTS) {
                    throw rows.fault("the file is beyond the limit of " + count + " values", "Check the file.");
                }
                numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, count + count / 2);
                numbers[count++] = rows.is(0, "nan") || rows.is(0, "-nan") ? Float.NaN : (float) rows.number(0);
            } while (rows.next());
        }
        return new Values(Arrays.copyOf(numbers, count), true, true);
    }
}
