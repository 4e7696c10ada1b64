package auricle.casefile.read;

import static auricle.input.Dimension.LENGTH;

import auricle.casefile.MeshSpec;
import auricle.casefile.MeshSpec.Source;
import auricle.casefile.NurbsSpec;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.input.Dimension;
import auricle.input.Numbers;
import auricle.input.Quantity;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshOptions;
import auricle.mesh.format.MeshOptions.Origin;
import auricle.mesh.generate.Box;
import auricle.mesh.generate.LeftAtrium;
import auricle.mesh.generate.Strip;
import auricle.mesh.generate.Ventricle;
import auricle.mesh.nurbs.NurbsFiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** Reads the [mesh] table. */
final class MeshReader {
    /** This is the sine of the smallest allowed angle between fibres and sheets. */
    private static final double MIN_SINE = 1e-6;

    /** Global numbers pass through doubles, and so must stay well below 2^53. */
    private static final long MAX_BOX_NODES = 100_000_000_000L;

    private static final long MAX_BOX_ELEMENTS = 500_000_000_000L;
    private static final int MAX_REFINEMENTS = 10;

    private MeshReader() {}

    static MeshSpec mesh(Table table, Combinations features) {
        Source source = table.oneOf(Map.of(
                "file",
                value -> file(value, table),
                "box",
                value -> value.table(MeshReader::box),
                "strip",
                value -> value.table(MeshReader::strip),
                "atrium",
                value -> value.table(MeshReader::atrium),
                "ventricle",
                value -> value.table(MeshReader::ventricle),
                "nurbs",
                value -> value.table(nurbs -> NurbsReader.nurbs(nurbs, features))));
        Value refine = table.get("refine", 0);
        if (refine.integer(0, MAX_REFINEMENTS) > 0) {
            features.use(Combinations.Feature.REFINEMENT, refine.location());
        }
        if (table.optional("file").isEmpty()) {
            List.of("box", "strip", "atrium", "ventricle", "nurbs")
                    .forEach(generator -> table.supersede(generator, List.of("unit")));
            table.refuse("unit", "is for a mesh file", "Remove it: a generator's lengths carry their own units.");
            table.refuse("tags", "is for a mesh file", "Remove it: a generator sets its own tags.");
        }
        Optional<Vector3> fibres = table.optional("fibres")
                .filter(value -> !(value.isTable() && source instanceof Source.File))
                .map(Value::direction);
        Optional<Vector3> sheets = table.optional("sheets").map(value -> sheets(value, fibres));
        return new MeshSpec(
                source,
                fibres.map(MeshReader::components),
                sheets.map(MeshReader::components),
                table.get("refine", 0).integer(0, MAX_REFINEMENTS),
                table.get("matching", "strict")
                        .choice(List.of("strict", "lenient"))
                        .equals("lenient"),
                table.location());
    }

    private static Source file(Value file, Table table) {
        if (NurbsFiles.isOne(file.path())) {
            return new NurbsSpec(NurbsReader.file(file, table), 2, 0, Optional.empty(), false, file.location());
        }
        OptionalDouble unit =
                table.optional("unit").stream().mapToDouble(MeshReader::unit).findFirst();
        return new Source.File(
                file.path(),
                MeshOptions.DEFAULT
                        .withUnit(unit)
                        .withTags(origin(table.optional("tags")))
                        .withFibres(origin(table.optional("fibres").filter(Value::isTable))));
    }

    private static Origin origin(Optional<Value> given) {
        return given.map(value -> value.table(table -> {
                    var origin = new Origin(
                            table.optional("file").map(Value::path),
                            table.optional("array").map(Value::text));
                    if (origin.isUsual()) {
                        throw table.missing(
                                List.of("file", "array"),
                                value.name() + " needs a file or an array",
                                "Add one, or both.");
                    }
                    return origin;
                }))
                .orElse(Origin.USUAL);
    }

    /** Reads a unit such as "um", or a length such as "0.4 mm". */
    static double unit(Value value) {
        return value.node().plain() instanceof String text && text.matches("\\p{L}+")
                ? Quantity.parse("1 " + text, value.location(), value.name(), LENGTH)
                        .value()
                : value.positive(LENGTH);
    }

    private static Source box(Table table) {
        double[] size =
                table.required("size", "[20, 7, 3]").list(1, 3, "Give one to three lengths, as in [20, 7, 3].").stream()
                        .mapToDouble(length -> length.positive(LENGTH))
                        .toArray();
        Value spacing = table.required("spacing", "0.2");
        var box = new Box(size, spacing.positive(LENGTH), table.get("bath", 0).nonNegative(LENGTH));
        Source.Cut cut = table.get("partitioner", Source.Cut.BLOCKS).choice(Source.Cut.class);
        if (cut == Source.Cut.BLOCKS) {
            checkSize(spacing, box.nodeCount(), box.elementCount(), MAX_BOX_NODES, MAX_BOX_ELEMENTS);
        } else {
            checkSize(spacing, box.nodeCount(), box.elementCount(), Mesh.MAX_NODES, Mesh.MAX_ELEMENTS);
        }
        return new Source.GeneratedBox(box, cut);
    }

    private static Source strip(Table table) {
        Value spacing = table.required("spacing", "0.05");
        Value curvature = table.get("curvature", 0);
        Value lead = table.get("lead", 0);
        var strip = new Strip(
                table.required("length", "20").positive(LENGTH),
                table.required("thickness", "1.5").positive(LENGTH),
                table.get("bath", 0).nonNegative(LENGTH),
                curvature.number(Dimension.PER_LENGTH),
                lead.nonNegative(LENGTH),
                spacing.positive(LENGTH));
        double bend = Math.abs(strip.curvature());
        if (bend * (strip.curvature() > 0 ? strip.bath() : strip.thickness()) >= 1) {
            throw curvature.fault(
                    "leaves no room for the layer inside the bend", "Keep its radius above that layer's thickness.");
        }
        if (bend * strip.length() >= 2 * Math.PI) {
            throw curvature.fault("bends the strip into a full circle or more", "Lower it, or shorten the strip.");
        }
        if (bend * Math.min(strip.spacing(), strip.length()) > 1) {
            throw spacing.fault("is too coarse for the bend", "Keep it below the radius of curvature.");
        }
        if (strip.lead() > strip.length()) {
            throw lead.fault("is longer than the strip", "Give the length in which the wave begins, such as 1.");
        }
        checkSize(spacing, strip.box().nodeCount(), strip.box().elementCount(), Mesh.MAX_NODES, Mesh.MAX_ELEMENTS);
        return new Source.GeneratedStrip(strip);
    }

    /** Maps a point of the unbent strip onto the bent one. */
    static double[] bent(Strip strip, Value unbent) {
        double[] given = unbent.vector(LENGTH);
        return components(strip.point(given[0], given[1]).plus(new Vector3(0, 0, given[2])));
    }

    private static Source atrium(Table table) {
        Value spacing = table.get("spacing", 0.4);
        var atrium = new LeftAtrium(spacing.positive(LENGTH));
        if (atrium.spacing() > LeftAtrium.MAX_SPACING) {
            throw spacing.fault("is too coarse for the veins", "Give at most " + LeftAtrium.MAX_SPACING + " mm.");
        }
        checkSize(spacing, atrium.nodeCount(), atrium.elementCount(), Mesh.MAX_NODES, Mesh.MAX_ELEMENTS);
        return new Source.GeneratedAtrium(atrium);
    }

    private static Source ventricle(Table table) {
        Value spacing = table.required("spacing", "0.42");
        Value outer = table.get("outer", 27, 50);
        var ventricle = new Ventricle(
                pair(
                        table.get("inner", 15, 44),
                        "a radius and a length, as in [15, 44]",
                        value -> value.positive(LENGTH)),
                pair(outer, "a radius and a length, as in [27, 50]", value -> value.positive(LENGTH)),
                pair(
                        table.get("helix", 60, -60),
                        "two angles, as in [60, -60]",
                        value -> value.number(Dimension.NUMBER)),
                spacing.positive(LENGTH));
        if (ventricle.outer()[0] <= ventricle.inner()[0]
                || ventricle.outer()[1] <= ventricle.inner()[1]) {
            throw outer.fault("leaves no wall", "Give a radius and a length above the inner ones.");
        }
        double coarsest = Math.min(ventricle.inner()[0], ventricle.inner()[1]) / 2;
        if (ventricle.spacing() > coarsest) {
            throw spacing.fault("is too coarse for the cavity", "Give at most " + Numbers.brief(coarsest) + " mm.");
        }
        checkSize(spacing, ventricle.nodeCount(), ventricle.nodeCount(), Mesh.MAX_ELEMENTS / 7, Mesh.MAX_ELEMENTS);
        return new Source.GeneratedVentricle(ventricle);
    }

    private static double[] pair(Value list, String what, ToDoubleFunction<Value> read) {
        return list.list(2, 2, "Give " + what + ".").stream().mapToDouble(read).toArray();
    }

    private static void checkSize(Value spacing, long nodes, long elements, long maxNodes, long maxElements) {
        if (nodes > maxNodes || elements > maxElements) {
            throw spacing.fault(
                    "makes a mesh beyond the limit of " + maxNodes + " nodes and " + maxElements + " elements",
                    "Check the lengths: a bare number is in mm.");
        }
    }

    /** Returns the component of the given direction that is normal to the fibres. */
    private static Vector3 sheets(Value value, Optional<Vector3> fibres) {
        Vector3 fibre =
                fibres.orElseThrow(() -> value.fault("needs mesh.fibres as a vector", "Give both, or neither."));
        Vector3 normal = value.direction().normalTo(fibre);
        if (normal.length() < MIN_SINE) {
            throw value.fault("is parallel to the fibres", "Give a direction across them.");
        }
        return normal.unit();
    }

    private static double[] components(Vector3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }
}
