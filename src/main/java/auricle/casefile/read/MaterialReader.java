package auricle.casefile.read;

import static auricle.input.Dimension.AREA;
import static auricle.input.Dimension.CONDUCTIVITY;
import static auricle.input.Dimension.LENGTH;
import static auricle.input.Dimension.PER_LENGTH;
import static auricle.input.Dimension.TIME;

import auricle.casefile.Case.Bath;
import auricle.casefile.Case.Elements;
import auricle.casefile.Case.Model;
import auricle.casefile.Case.Tissue;
import auricle.casefile.read.Combinations.Feature;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.cell.model.CellModel;
import auricle.input.Dimension;
import auricle.input.SourceLocation;
import auricle.mesh.ConductionVelocity;
import auricle.mesh.Conductivity;
import auricle.mesh.Relaxation;
import auricle.tissue.model.Material;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the [[tissue]] and [[bath]] tables of one case, and sees that no two claim the same elements. */
final class MaterialReader {
    private static final List<String> TWO_SPACES = List.of("intracellular", "extracellular");

    private static final String VELOCITY = "conduction_velocity";

    /** D / c^2 of typical cells, in ms. It gives a conductivity to a tissue until its own has been found. */
    private static final double TYPICAL_FOOT = 0.25;

    private final Model.Kind kind;
    private final boolean bidomain;
    private final Combinations features;
    private final Map<Integer, Value> claims = new HashMap<>();
    private @Nullable SourceLocation untagged;

    private record Conductivities(Conductivity main, Optional<Conductivity> extracellular) {}

    MaterialReader(Model.Kind kind, Combinations features) {
        this.features = features;
        this.kind = kind;
        bidomain = kind == Model.Kind.BIDOMAIN;
    }

    /** The kind of model that the keys of a case's tissues suggest. */
    static Model.Kind impliedKind(Table root) {
        Predicate<String> has = key -> root.anyHas("tissue", key);
        if (has.test("conductivity")) {
            return Model.Kind.MONODOMAIN;
        }
        if ((has.test("speed") || has.test(VELOCITY)) && !has.test("cell")) {
            return Model.Kind.EIKONAL;
        }
        return has.test(VELOCITY) && TWO_SPACES.stream().noneMatch(has) ? Model.Kind.MONODOMAIN : Model.Kind.BIDOMAIN;
    }

    /** A case may serve several kinds of model, so the keys that this one does not use are checked all the same. */
    Tissue tissue(Table table) {
        Elements elements = elements(table);
        Material.Section section = section(table);
        Optional<ConductionVelocity> wanted = wantedVelocity(table);
        Optional<ConductionVelocity> velocity = table.optional("speed")
                .map(MaterialReader::velocity)
                .or(() -> wanted)
                .filter(_ -> kind == Model.Kind.EIKONAL);
        if (velocity.isPresent()) {
            Optional<CellModel> cell = table.optional("cell").map(name -> CellReader.read(table, name));
            if (Stream.of("conductivity", "intracellular")
                    .anyMatch(key -> table.optional(key).isPresent())) {
                conductivities(table);
            }
            surfaceToVolume(table);
            CellReader.capacitance(table, cell);
            relaxation(table);
            return new Tissue(
                    elements,
                    new Material.PrescribedVelocity(velocity.get(), section),
                    cell,
                    Optional.empty(),
                    table.location());
        }
        CellModel cell = CellReader.read(table, table.required("cell", "\"courtemanche-1998\""));
        Conductivities conductivities =
                wanted.isPresent() ? toBeScaled(table, cell, wanted.get()) : conductivities(table);
        var myocardium = new Material.Myocardium(
                cell,
                conductivities.main(),
                conductivities.extracellular(),
                surfaceToVolume(table),
                CellReader.capacitance(table, Optional.of(cell)),
                relaxation(table),
                section);
        if (!myocardium.relaxation().equals(Relaxation.NONE)) {
            features.use(Feature.RELAXATION, table.get("relaxation", 0).location());
        }
        if (kind == Model.Kind.EIKONAL) {
            features.use(Feature.MEASURED_VELOCITY, table.location());
        }
        return new Tissue(elements, myocardium, Optional.of(cell), wanted, table.location());
    }

    Bath bath(Table table) {
        features.use(Feature.BATH, table.location());
        Elements elements = elements(table);
        Material.Section section = section(table);
        Conductivity conductivity = conductivity(table.required("conductivity", "\"0.7 S/m\""), Value::positive);
        return new Bath(elements, new Material.Bath(conductivity, section), table.location());
    }

    private static double surfaceToVolume(Table table) {
        return table.get("surface_to_volume", "140 /mm").positive(PER_LENGTH);
    }

    private static Material.Section section(Table table) {
        return new Material.Section(
                table.get("thickness", 1).positive(LENGTH),
                table.get("cross_section", "1 mm^2").positive(AREA));
    }

    private static Optional<ConductionVelocity> wantedVelocity(Table table) {
        List<String> rivals = List.of("conductivity", "speed");
        table.supersede(VELOCITY, rivals);
        rivals.forEach(key -> table.supersede(key, List.of(VELOCITY)));
        Optional<Value> wanted = table.optional(VELOCITY);
        if (wanted.isPresent()) {
            rivals.forEach(key -> table.refuse(key, "cannot stand beside " + VELOCITY, "Keep one of them."));
        }
        return wanted.map(MaterialReader::velocity);
    }

    /** The conductivities that a calibration scales. Only the ratio of the two spaces on each axis will remain. */
    private Conductivities toBeScaled(Table table, CellModel cell, ConductionVelocity wanted) {
        if (!bidomain && !hasTwoSpaces(table)) {
            double perSquare = TYPICAL_FOOT * surfaceToVolume(table) * CellReader.capacitance(table, Optional.of(cell));
            return new Conductivities(wanted.squared().times(Conductivity.isotropic(perSquare)), Optional.empty());
        }
        if (!hasTwoSpaces(table)) {
            throw table.missing(
                    TWO_SPACES,
                    "in a bidomain model " + VELOCITY
                            + " scales intracellular and extracellular, and the tissue has neither",
                    "Give both, or set model.kind = \"monodomain\".");
        }
        Conductivities given = conductivities(table);
        if (given.main().along() * given.main().across() * given.main().normal() == 0) {
            throw table.required("intracellular", "0.17")
                    .fault("is 0 on an axis, which " + VELOCITY + " cannot scale", "Give every axis a positive value.");
        }
        return given;
    }

    /** Both are asked for, so that neither is taken for a misspelling of the other. */
    private static boolean hasTwoSpaces(Table table) {
        return !TWO_SPACES.stream()
                .flatMap(key -> table.optional(key).stream())
                .toList()
                .isEmpty();
    }

    private static ConductionVelocity velocity(Value value) {
        Conductivity axes = axes(value, given -> given.positive(Dimension.SPEED), "\"0.6 m/s\"", "\"0.2 m/s\"");
        return new ConductionVelocity(axes.along(), axes.across(), axes.normal());
    }

    private Elements elements(Table table) {
        Optional<Value> tags = table.optional("tags");
        if (tags.isEmpty()) {
            claimTheRest(table);
        }
        return new Elements(
                tags.map(this::claim).orElse(Set.of()),
                tags.map(Value::location).orElse(table.location()));
    }

    private Set<Integer> claim(Value list) {
        Set<Integer> tags = RegionReader.tags(list);
        for (int tag : tags) {
            Value earlier = claims.put(tag, list);
            if (earlier != null) {
                throw list.fault(
                        "claims tag " + tag + ", as " + earlier.name() + " does", "Give each tag to one table.");
            }
        }
        return tags;
    }

    private void claimTheRest(Table table) {
        if (untagged != null) {
            throw table.missing(
                    List.of("tags"),
                    "this table has no tags, and nor has the one at " + untagged,
                    "Only one table can take the remaining tags: give the other its own, as in tags = [2].");
        }
        untagged = table.location();
    }

    private Relaxation relaxation(Table table) {
        Value value = table.get("relaxation", 0);
        if (!value.isTable()) {
            return new Relaxation(value.nonNegative(TIME), value.nonNegative(TIME));
        }
        Relaxation two = value.table(times -> {
            TWO_SPACES.forEach(times::optional);
            return new Relaxation(
                    times.required("intracellular", "0.4").nonNegative(TIME),
                    times.required("extracellular", "0.2").nonNegative(TIME));
        });
        if (bidomain) {
            return two;
        }
        if (!hasTwoSpaces(table)) {
            throw value.fault("has two times, but there is one conductivity", "Give one time, as in relaxation = 0.4.");
        }
        Conductivities spaces = twoSpaces(table);
        return two.combined(
                spaces.extracellular().orElseThrow().along() / spaces.main().along());
    }

    private Conductivities conductivities(Table table) {
        if (bidomain) {
            table.refuse(
                    "conductivity",
                    "is for a monodomain model",
                    "Give intracellular and extracellular, or set model.kind = \"monodomain\".");
            return twoSpaces(table);
        }
        table.supersede("conductivity", TWO_SPACES);
        Optional<Value> effective = table.optional("conductivity");
        if (effective.isPresent()) {
            TWO_SPACES.forEach(key -> table.refuse(key, "is not used beside conductivity", "Keep one of them."));
            return new Conductivities(conductivity(effective.get(), Value::nonNegative), Optional.empty());
        }
        Conductivities two = twoSpaces(table);
        return new Conductivities(two.main().inSeriesWith(two.extracellular().orElseThrow()), Optional.empty());
    }

    private Conductivities twoSpaces(Table table) {
        if (!hasTwoSpaces(table)) {
            throw table.missing(
                    List.of("intracellular", "extracellular", "conductivity", VELOCITY),
                    "the tissue has no conductivities",
                    "Give intracellular and extracellular or, for a monodomain model, conductivity or " + VELOCITY
                            + ".");
        }
        Value inside = table.required("intracellular", "{ along = \"0.17 S/m\", across = \"0.019 S/m\" }");
        Value outside = table.required("extracellular", "{ along = \"0.62 S/m\", across = \"0.24 S/m\" }");
        return new Conductivities(
                conductivity(inside, Value::nonNegative), Optional.of(conductivity(outside, Value::positive)));
    }

    private static Conductivity conductivity(Value value, ToDoubleBiFunction<Value, Dimension> range) {
        return axes(value, given -> range.applyAsDouble(given, CONDUCTIVITY), "\"0.17 S/m\"", "\"0.019 S/m\"");
    }

    private static Conductivity axes(
            Value value, ToDoubleFunction<Value> read, String alongExample, String acrossExample) {
        if (!value.isTable()) {
            return Conductivity.isotropic(read.applyAsDouble(value));
        }
        return value.table(axes -> {
            Value along = axes.required("along", alongExample);
            Value across = axes.required("across", acrossExample);
            return new Conductivity(
                    read.applyAsDouble(along),
                    read.applyAsDouble(across),
                    read.applyAsDouble(axes.get("normal", across)));
        });
    }
}
