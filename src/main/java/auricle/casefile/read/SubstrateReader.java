package auricle.casefile.read;

import static auricle.input.Dimension.LENGTH;
import static auricle.input.Dimension.NUMBER;

import auricle.casefile.Case;
import auricle.casefile.MeshSpec;
import auricle.casefile.Substrate;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.mesh.Vector3;
import auricle.mesh.format.FieldFile;
import auricle.mesh.format.MeshFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Reads [[substrate]] tables. */
final class SubstrateReader {
    private static final int SCAR_TAG = 2000;
    private static final int MAX_POINTS = 1000;

    private enum Kind {
        FIBROSIS,
        SCAR
    }

    private SubstrateReader() {}

    static Substrate substrate(Table table, MeshSpec mesh, List<Case.Tissue> tissues) {
        boolean isScar = table.get("kind", Kind.FIBROSIS).choice(Kind.class) == Kind.SCAR;
        Value tag = isScar ? table.get("tag", SCAR_TAG) : table.required("tag", "20");
        int number = tag.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
        boolean claimed =
                tissues.stream().anyMatch(tissue -> tissue.elements().tags().contains(number));
        if (isScar && claimed) {
            throw tag.fault("is that of a tissue, and a scar has no cells", "Give the scar a tag of its own.");
        }
        if (!isScar && !claimed) {
            throw tag.fault(
                    "is in the tags of no tissue, so the fibrosis would have no properties",
                    "Add a [[tissue]] with tags = [" + number + "] or, to remove the cells, set kind = \"scar\".");
        }
        var substrate = new Substrate(
                isScar,
                number,
                table.optional("region").map(value -> value.table(RegionReader::region)),
                table.optional("line").map(value -> value.table(SubstrateReader::line)),
                table.optional("field").map(value -> value.table(inner -> field(inner, mesh))),
                table.optional("pattern").map(value -> value.table(SubstrateReader::pattern)),
                table.location());
        if (Stream.of(substrate.region(), substrate.line(), substrate.field(), substrate.pattern())
                .allMatch(Optional::isEmpty)) {
            throw table.missing(
                    List.of("region", "line", "field", "pattern"),
                    "the substrate does not say where it lies",
                    "Add a region, line, field or pattern.");
        }
        return substrate;
    }

    /** Reads the keys {@code file} and {@code array}. Without a file, the array is taken from the case's mesh file. */
    static FieldFile fieldFile(Table table, MeshSpec mesh) {
        Optional<String> array = table.optional("array").map(Value::text);
        if (table.optional("file").isEmpty()
                && array.isPresent()
                && mesh.source() instanceof MeshSpec.Source.File own
                && !MeshFiles.isPartitioned(own.path())) {
            return new FieldFile(own.path(), array, table.location());
        }
        Value file = table.required("file", "\"values.dat\"");
        Path path = file.path();
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw file.fault("= " + path + " is no file that can be read", "Check the path.");
        }
        return new FieldFile(path, array, file.location());
    }

    private static Substrate.Line line(Table table) {
        List<Value> points = table.required("points", "[[0, 0, 0], [10, 0, 0]]")
                .list(2, MAX_POINTS, "Give 2 to " + MAX_POINTS + " points, as in [[0, 0, 0], [10, 0, 0]].");
        return new Substrate.Line(
                points.stream()
                        .map(point -> Vector3.at(point.vector(LENGTH), 0))
                        .toList(),
                table.get("width", 6).positive(LENGTH));
    }

    private static Substrate.Field field(Table table, MeshSpec mesh) {
        FieldFile source = fieldFile(table, mesh);
        Optional<Value> above = table.optional("above");
        if (above.isEmpty()) {
            return new Substrate.Field(source, OptionalDouble.empty(), seed(table));
        }
        table.refuse("seed", "has no effect beside a threshold", "Remove it.");
        return new Substrate.Field(source, OptionalDouble.of(above.get().number(NUMBER)), 0);
    }

    private static Substrate.Pattern pattern(Table table) {
        Value fraction = table.required("share", "0.3");
        if (fraction.positive(NUMBER) > 1) {
            throw fraction.fault("is above 1", "Give a fraction, such as 0.3 for 30%.");
        }
        return new Substrate.Pattern(
                fraction.number(NUMBER), table.get("size", 0).nonNegative(LENGTH), seed(table));
    }

    private static int seed(Table table) {
        return table.get("seed", 1).integer(0, Integer.MAX_VALUE);
    }
}
