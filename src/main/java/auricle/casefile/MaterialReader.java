package auricle.casefile;

import static auricle.input.Dimension.AREA;
import static auricle.input.Dimension.CAPACITANCE_PER_AREA;
import static auricle.input.Dimension.CONDUCTIVITY;
import static auricle.input.Dimension.LENGTH;
import static auricle.input.Dimension.NUMBER;
import static auricle.input.Dimension.PER_LENGTH;
import static auricle.input.Dimension.TIME;

import auricle.casefile.Case.Bath;
import auricle.casefile.Case.Elements;
import auricle.casefile.Case.Model;
import auricle.casefile.Case.Tissue;
import auricle.cell.BuiltInCells;
import auricle.cell.CellModel;
import auricle.cell.CellState;
import auricle.cell.cellml.CellFiles;
import auricle.cell.cellml.Roles;
import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Numbers;
import auricle.input.Place;
import auricle.mesh.Conductivity;
import auricle.mesh.Relaxation;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** Reads the [[tissue]] and [[bath]] tables of one case, and sees that no two claim the same elements. */
final class MaterialReader {
    private static final List<String> TWO_SPACES = List.of("intracellular", "extracellular");

    private final boolean bidomain;
    private final Map<Integer, Value> claims = new HashMap<>();
    private @Nullable Place untagged;

    private record Conductivities(Conductivity main, Optional<Conductivity> extracellular) {}

    MaterialReader(Model.Kind kind) {
        bidomain = kind == Model.Kind.BIDOMAIN;
    }

    Tissue tissue(Table table) {
        Elements elements = elements(table);
        CellModel cell = started(table, scaled(table, cell(table)));
        Conductivities conductivities = conductivities(table);
        return new Tissue(
                elements,
                cell,
                conductivities.main(),
                conductivities.extracellular(),
                table.get("surface_to_volume", "140 /mm").positive(PER_LENGTH),
                table.get(
                                "capacitance",
                                Numbers.brief(cell.specificCapacitance().orElse(1.0)) + " uF/cm^2")
                        .positive(CAPACITANCE_PER_AREA),
                relaxation(table),
                table.place());
    }

    Bath bath(Table table) {
        if (!bidomain) {
            throw new BadInputException(
                    table.place(),
                    "a monodomain model has no bath",
                    "Set model.kind = \"bidomain\", or remove the bath from the case and the mesh.");
        }
        return new Bath(
                elements(table),
                conductivity(table.required("conductivity", "\"0.7 S/m\""), Value::positive),
                table.place());
    }

    private Elements elements(Table table) {
        Optional<Value> tags = table.optional("tags");
        if (tags.isEmpty()) {
            claimTheRest(table);
        }
        return new Elements(
                tags.map(this::claim).orElse(Set.of()),
                table.get("thickness", 1).positive(LENGTH),
                table.get("cross_section", "1 mm^2").positive(AREA),
                tags.map(Value::place).orElse(table.place()));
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
        untagged = table.place();
    }

    private static CellModel cell(Table table) {
        Value name = table.required("cell", "\"courtemanche-1998\"");
        CellModel cell;
        if (CellFiles.isFile(name.text())) {
            Path file = name.path();
            Roles roles = table.optional("cellml")
                    .map(names -> names.table(MaterialReader::roles))
                    .orElse(Roles.AUTOMATIC);
            cell = CellFiles.load(file, roles);
        } else {
            table.refuse("cellml", "is for a cell from a CellML file", "Remove it.");
            cell = BuiltInCells.find(name.choice(List.copyOf(BuiltInCells.names())))
                    .orElseThrow();
        }
        return cell.withParameters(table.table("parameters", given -> parameters(given, cell)));
    }

    /** The resolved case keeps the parameters as they were before this, beside the factors. */
    private static CellModel scaled(Table table, CellModel cell) {
        return table.optional("scale")
                .map(scale -> cell.scaled(scale.table(given -> factors(given, cell))))
                .orElse(cell);
    }

    private static Map<String, Double> factors(Table table, CellModel cell) {
        Map<String, Double> factors = new LinkedHashMap<>();
        cell.parameters()
                .forEach((name, value) -> table.optional(name).ifPresent(factor -> {
                    if (value == 0) {
                        throw factor.fault("multiplies a parameter that is 0", "Set it in parameters instead.");
                    }
                    factors.put(name, factor.number(NUMBER));
                }));
        return factors;
    }

    private static CellModel started(Table table, CellModel cell) {
        return table.optional("state")
                .map(Value::path)
                .map(file -> cell.startingFrom(CellState.read(file), Place.of(file)))
                .orElse(cell);
    }

    private static Roles roles(Table table) {
        return new Roles(
                table.optional("voltage").map(Value::text),
                table.optional("stimulus").map(Value::text),
                table.optional("capacitance").map(Value::text));
    }

    private static Map<String, Double> parameters(Table table, CellModel cell) {
        Map<String, Double> values = new LinkedHashMap<>();
        cell.parameters()
                .forEach((name, byDefault) ->
                        values.put(name, table.get(name, byDefault).number(NUMBER)));
        return values;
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
        if (table.optional("conductivity").isPresent()) {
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
        // Both are asked for first, so that neither is taken for a misspelling of the other.
        if (TWO_SPACES.stream()
                .flatMap(key -> table.optional(key).stream())
                .toList()
                .isEmpty()) {
            throw table.missing(
                    List.of("intracellular", "extracellular", "conductivity"),
                    "the tissue has no conductivities",
                    "Give intracellular and extracellular or, for a monodomain model, conductivity.");
        }
        Value inside = table.required("intracellular", "{ along = \"0.17 S/m\", across = \"0.019 S/m\" }");
        Value outside = table.required("extracellular", "{ along = \"0.62 S/m\", across = \"0.24 S/m\" }");
        return new Conductivities(
                conductivity(inside, Value::nonNegative), Optional.of(conductivity(outside, Value::positive)));
    }

    private static Conductivity conductivity(Value value, ToDoubleBiFunction<Value, Dimension> range) {
        if (!value.isTable()) {
            return Conductivity.isotropic(range.applyAsDouble(value, CONDUCTIVITY));
        }
        return value.table(axes -> {
            Value along = axes.required("along", "\"0.17 S/m\"");
            Value across = axes.required("across", "\"0.019 S/m\"");
            return new Conductivity(
                    range.applyAsDouble(along, CONDUCTIVITY),
                    range.applyAsDouble(across, CONDUCTIVITY),
                    range.applyAsDouble(axes.get("normal", across), CONDUCTIVITY));
        });
    }
}
