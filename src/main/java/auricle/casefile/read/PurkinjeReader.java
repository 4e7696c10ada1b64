package auricle.casefile.read;

import static auricle.input.Dimension.CONDUCTIVITY;
import static auricle.input.Dimension.CURRENT;
import static auricle.input.Dimension.LENGTH;
import static auricle.input.Dimension.NUMBER;
import static auricle.input.Dimension.PER_LENGTH;
import static auricle.input.Dimension.RESISTANCE;
import static auricle.input.Dimension.SPEED;
import static auricle.input.Dimension.TIME;

import auricle.casefile.MeshSpec;
import auricle.casefile.Purkinje;
import auricle.casefile.Purkinje.Source;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.cell.model.CellModel;
import auricle.input.Numbers;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshFiles;
import auricle.mesh.format.MeshOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads the [purkinje] table. The defaults of the fibres are those of Vergara et al. (2016), table 1. */
record PurkinjeReader(MeshSpec mesh, StimulusReader stimuli, Set<String> probeNames) {
    private static final int MAX_POINTS = 100_000;
    private static final int MAX_JUNCTIONS = 20_000;

    Purkinje purkinje(Table table) {
        List<Purkinje.Tree> trees = table.tables("tree", this::tree);
        if (trees.isEmpty()) {
            throw table.missing(List.of("tree"), "the network has no tree", "Add a [[purkinje.tree]] table.");
        }
        CellModel cell = CellReader.read(table, table.get("cell", "difrancesco-noble-1985"));
        double conductivity = table.get("conductivity", "35 mS/cm").positive(CONDUCTIVITY);
        double radius = table.get("radius", 0.017).positive(LENGTH);
        double spacing = table.get("spacing", 0.165).positive(LENGTH);
        return new Purkinje(
                trees,
                cell,
                conductivity,
                table.get("surface_to_volume", "1467 /cm").positive(PER_LENGTH),
                CellReader.capacitance(table, Optional.of(cell)),
                radius,
                spacing,
                table.optional("gap_resistance")
                        .map(gap -> gapFraction(gap, spacing / (Math.PI * radius * radius * conductivity)))
                        .orElse(0.5),
                table.optional("speed").stream()
                        .mapToDouble(velocity -> velocity.positive(SPEED))
                        .findFirst(),
                table.table("junction", PurkinjeReader::junction),
                table.tables("stimulus", stimuli::inNetwork),
                table.tables("probe", probe -> CaseReader.probe(probe, probeNames, mesh)),
                table.location());
    }

    private static double gapFraction(Value gap, double totalResistance) {
        double fraction = gap.nonNegative(RESISTANCE) / totalResistance;
        if (fraction > 0.999) {
            throw gap.fault(
                    "exceeds the " + Numbers.rounded(totalResistance, 3)
                            + " kOhm that the conductivity allows for a cell and its gap junction together",
                    "Lower it, or purkinje.conductivity.");
        }
        return fraction;
    }

    private static Purkinje.Junction junction(Table table) {
        return new Purkinje.Junction(
                table.get("radius", 1).positive(LENGTH),
                table.get("resistance", "1100 kOhm").positive(RESISTANCE),
                table.get("gain", 460).positive(NUMBER),
                table.get("coupling", Purkinje.Coupling.IMPLICIT).choice(Purkinje.Coupling.class),
                table.get("tolerance", "1e-5 uA").positive(CURRENT),
                table.get("max_iterations", 50).integer(1, 10_000),
                table.get("orthodromic_delay", 5).positive(TIME),
                table.get("antidromic_delay", 2).positive(TIME));
    }

    private Purkinje.Tree tree(Table table) {
        Source source = table.oneOf(Map.of(
                "file", file -> new Source.Lines(file(file, table)),
                "points", points -> listed(points, table),
                "fractal", law -> law.table(this::fractal)));
        if (source instanceof Source.Fractal) {
            table.refuse("root", "is the first point of a fractal's trunk", "Remove it.");
            return new Purkinje.Tree(source, Optional.empty(), table.location());
        }
        return new Purkinje.Tree(source, table.optional("root").map(PurkinjeReader::point), table.location());
    }

    /** A file that states no unit is taken to be in that of the mesh. */
    private Supplier<MeshData> file(Value file, Table table) {
        Path path = file.path();
        double usual = mesh.source() instanceof MeshSpec.Source.File source
                ? source.options().mmPerUnit().orElse(1)
                : 1;
        MeshOptions options = MeshOptions.DEFAULT
                .withFallbackUnit(usual)
                .withUnit(table.optional("unit").stream()
                        .mapToDouble(MeshReader::unit)
                        .findFirst());
        if (!Files.isRegularFile(path)) {
            throw file.fault("names no file: " + path, "Check the path, and give the name with its extension.");
        }
        return () -> MeshFiles.load(path, options);
    }

    /** Without segments, the points form one fibre. */
    private static Source listed(Value list, Table table) {
        double[] coordinates =
                list.list(2, MAX_POINTS, "Give two or more points, as in [[0, 0, 0], [5, 0, 0]].").stream()
                        .flatMapToDouble(point -> Arrays.stream(point.vector(LENGTH)))
                        .toArray();
        int count = coordinates.length / 3;
        String fix = "Give pairs of points' numbers, from 0, as in [[0, 1], [1, 2]].";
        int[] ends = table.optional("segments")
                .map(segments -> segments.list(1, MAX_POINTS, fix).stream()
                        .flatMap(pair -> pair.list(2, 2, fix).stream())
                        .mapToInt(end -> end.integer(0, count - 1)))
                .orElse(IntStream.range(0, 2 * count - 2).map(k -> (k + 1) / 2))
                .toArray();
        if (Arrays.stream(ends).distinct().count() < count) {
            throw list.fault("has a point that no segment uses", "Add its segment, or remove it.");
        }
        return new Source.Lines(() -> MeshData.of(Mesh.uniform(coordinates, 2, ends, new int[ends.length / 2])));
    }

    private Source fractal(Table table) {
        List<Vector3> trunk = table
                .required("trunk", "[[15, 0, 0], [12, 0, -25]]")
                .list(1, 1000, "Give the root, and any points that the trunk passes, as in [[15, 0, 0], [12, 0, -25]].")
                .stream()
                .map(PurkinjeReader::point)
                .toList();
        Value angle = table.get("angle", 30);
        if (angle.number(NUMBER) < 5 || angle.number(NUMBER) > 80) {
            throw angle.fault("must be from 5 to 80", "Give the angle between a branch and its stem, in degrees.");
        }
        return new Source.Fractal(
                trunk,
                table.required("junctions", "380").integer(1, MAX_JUNCTIONS),
                angle.number(NUMBER),
                table.get("seed", 1).integer(Integer.MIN_VALUE, Integer.MAX_VALUE),
                table.optional("tags").map(RegionReader::tags).orElse(Set.of()),
                table.optional("file").map(file -> file(file, table)));
    }

    private static Vector3 point(Value value) {
        return Vector3.at(value.vector(LENGTH), 0);
    }
}
