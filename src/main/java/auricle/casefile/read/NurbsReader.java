package auricle.casefile.read;

import static auricle.input.Dimension.LENGTH;

import auricle.casefile.NurbsSpec;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.mesh.Region;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshOptions;
import auricle.mesh.nurbs.KnotVector;
import auricle.mesh.nurbs.NurbsFiles;
import auricle.mesh.nurbs.Patch;
import auricle.mesh.nurbs.Quadrics;
import auricle.mesh.nurbs.SplineAtrium;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Reads the table mesh.nurbs. */
final class NurbsReader {
    private enum Shape {
        PLANE,
        CYLINDER,
        SPHERE,
        ATRIUM
    }

    private enum Direction {
        ALONG,
        AROUND
    }

    private NurbsReader() {}

    static NurbsSpec nurbs(Table table, Combinations features) {
        features.use(Combinations.Feature.NURBS, table.location());
        Optional<Shape> shape = table.oneOf(
                Map.of("file", _ -> Optional.empty(), "shape", name -> Optional.of(name.choice(Shape.class))));
        Optional<NurbsSpec.Harmonic> laplace =
                table.optional("laplace").map(value -> value.table(NurbsReader::harmonic));
        if (laplace.isEmpty() && shape.equals(Optional.of(Shape.ATRIUM))) {
            laplace = Optional.of(new NurbsSpec.Harmonic(
                    new Region.Tags(Set.of(SplineAtrium.VESTIBULE)),
                    new Region.Tags(SplineAtrium.VEINS),
                    true,
                    table.location()));
        }
        return new NurbsSpec(
                shape.map(known -> generated(known, table))
                        .orElseGet(() -> file(table.required("file", "\"la.nurbs\""), table)),
                table.get("degree", 2).integer(2, KnotVector.MAX_DEGREE),
                shape.isPresent()
                        ? table.required("spacing", "0.5").positive(LENGTH)
                        : table.get("spacing", 0).nonNegative(LENGTH),
                laplace,
                shape.isPresent(),
                table.location());
    }

    /** Returns a loader for a NURBS file, in the unit that the table may give. */
    static Supplier<List<Patch>> file(Value file, Table table) {
        Path path = file.path();
        MeshOptions options = MeshOptions.DEFAULT.withUnit(
                table.optional("unit").stream().mapToDouble(MeshReader::unit).findFirst());
        return () -> NurbsFiles.read(path, options);
    }

    private static Supplier<List<Patch>> generated(Shape shape, Table table) {
        List<Patch> patches = switch (shape) {
            case PLANE -> {
                double[] size = size(table.required("size", "[20, 7]"), 2, "two lengths, as in [20, 7]");
                yield List.of(Quadrics.plane(size[0], size[1]));
            }
            case CYLINDER -> {
                double[] size = size(table.required("size", "[5, 20]"), 2, "a radius and a length, as in [5, 20]");
                yield List.of(Quadrics.cylinder(size[0], size[1]));
            }
            case SPHERE -> List.of(Quadrics.sphere(size(table.required("size", "[10]"), 1, "a radius, as in [10]")[0]));
            case ATRIUM ->
                new SplineAtrium(Vector3.at(
                                size(table.get("size", 24, 20, 22), 3, "three semi-axes, as in [24, 20, 22]"), 0))
                        .patches();
        };
        return () -> patches;
    }

    private static double[] size(Value list, int count, String what) {
        return list.list(count, count, "Give " + what + ".").stream()
                .mapToDouble(length -> length.positive(LENGTH))
                .toArray();
    }

    private static NurbsSpec.Harmonic harmonic(Table table) {
        return new NurbsSpec.Harmonic(
                table.required("from", "{ tags = [8] }").table(RegionReader::region),
                table.required("to", "{ tags = [4] }").table(RegionReader::region),
                table.get("direction", Direction.ALONG).choice(Direction.class) == Direction.AROUND,
                table.location());
    }
}
