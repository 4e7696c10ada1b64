package auricle.casefile;

import static auricle.input.Dimension.LENGTH;
import static auricle.input.Dimension.NUMBER;
import static auricle.input.Dimension.TIME;

import auricle.casefile.Measurements.Electrogram;
import auricle.casefile.Measurements.MapKind;
import auricle.casefile.Measurements.Velocity;
import auricle.input.BadInputException;
import auricle.input.Names;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/** Reads the [measure] table, and the [[velocity]] and [[electrogram]] tables, which name probes. */
final class MeasurementReader {
    private static final int MOST_ITEMS = 1000;

    private final List<String> probes;
    private final Case.Model.Kind kind;
    private final Set<String> velocityNames = new HashSet<>();
    private final Set<String> electrogramNames = new HashSet<>();

    MeasurementReader(List<Case.Probe> probes, Case.Model.Kind kind) {
        this.probes = probes.stream().map(Case.Probe::name).toList();
        this.kind = kind;
    }

    Measurements read(Table root) {
        List<Velocity> velocities = root.tables("velocity", this::velocity);
        List<Electrogram> electrograms = root.tables("electrogram", this::electrogram);
        return root.table("measure", table -> {
            Set<MapKind> maps = EnumSet.of(MapKind.ACTIVATION);
            items(table, "maps", "[\"apd\", \"velocity\"]").forEach(name -> maps.add(name.choice(MapKind.class)));
            return new Measurements(maps, repolarisation(table, maps), velocities, electrograms);
        });
    }

    private static double repolarisation(Table table, Set<MapKind> maps) {
        String key = "repolarisation_percent";
        if (!maps.contains(MapKind.REPOLARISATION) && !maps.contains(MapKind.APD)) {
            table.refuse(
                    key, "is for maps that were not asked for", "Add \"repolarisation\" or \"apd\" to measure.maps.");
            return Double.NaN;
        }
        Value given = table.get(key, 90);
        double percent = given.number(NUMBER);
        if (percent < 1 || percent >= 100) {
            throw given.fault("must be at least 1 and below 100", "Give 90 for APD90.");
        }
        return percent / 100;
    }

    private Velocity velocity(Table table) {
        String name = name(table, velocityNames);
        int from = probe(table.required("from", "\"near\""));
        int to = otherProbe(table.required("to", "\"far\""), from);
        OptionalDouble distance = table.optional("distance").stream()
                .mapToDouble(value -> value.positive(LENGTH))
                .findFirst();
        return new Velocity(name, from, to, distance, table.place());
    }

    private Electrogram electrogram(Table table) {
        if (kind != Case.Model.Kind.BIDOMAIN) {
            throw new BadInputException(
                    table.place(),
                    "an electrogram needs phi_e, which only a bidomain has",
                    "Set model.kind = \"bidomain\".");
        }
        String name = name(table, electrogramNames);
        int electrode = probe(table.required("electrode", "\"tip\""));
        OptionalInt reference = table.optional("reference").stream()
                .mapToInt(value -> otherProbe(value, electrode))
                .findFirst();
        double start = table.get("start", 0).nonNegative(TIME);
        Optional<Value> end = table.optional("end");
        if (end.isPresent() && end.get().number(TIME) <= start) {
            throw end.get().fault("is not after the start", "Give a later time, or leave it out.");
        }
        return new Electrogram(
                name,
                electrode,
                reference,
                start,
                end.map(value -> value.number(TIME)).orElse(Double.POSITIVE_INFINITY),
                items(table, "until", "[\"far\"]").stream().map(this::probe).toList(),
                table.place());
    }

    private static List<Value> items(Table table, String key, String example) {
        return table.optional(key)
                .map(value -> value.list(0, MOST_ITEMS, "Give a list of names, as in " + example + "."))
                .orElse(List.of());
    }

    private static String name(Table table, Set<String> taken) {
        Value name = table.required("name", "\"roof\"");
        if (!taken.add(name.text())) {
            throw name.fault("= " + Names.quote(name.text()) + " is used twice", "Give each its own name.");
        }
        return name.text();
    }

    private int otherProbe(Value name, int first) {
        if (probe(name) == first) {
            throw name.fault("names the same probe again", "Name two different probes.");
        }
        return probe(name);
    }

    private int probe(Value name) {
        int index = probes.indexOf(name.text());
        if (index < 0) {
            throw name.fault(
                    "= " + Names.quote(name.text()) + " is not a probe",
                    probes.isEmpty() ? "Add a [[probe]] table of that name." : Names.suggest(name.text(), probes));
        }
        return index;
    }
}
