package auricle.casefile.read;

import static auricle.input.Dimension.LENGTH;
import static auricle.input.Dimension.NUMBER;
import static auricle.input.Dimension.TIME;

import auricle.casefile.Case;
import auricle.casefile.Measurements;
import auricle.casefile.Measurements.MapKind;
import auricle.casefile.Measurements.Velocity;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.input.Dimension;
import auricle.input.Names;
import auricle.measure.ProbeSpec;
import auricle.measure.Signal;
import auricle.measure.electrogram.Electrograms;
import auricle.measure.electrogram.Electrograms.Lead;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the [measure] table, and the [[velocity]], [[electrogram]] and [[catheter]] tables. */
final class MeasurementReader {
    private static final int MAX_ITEMS = 1000;

    /** The window's limits are in ms. */
    private static final int MIN_WINDOW = 100;

    private static final int MAX_WINDOW = 60_000;

    /** The electrode's minimum radius is in mm. */
    private static final double MIN_RADIUS = 0.01;

    private final List<String> probes;
    private final Case.Model.Kind kind;
    /** The electrodes are the probes, followed by the poles of the catheters that have been read. */
    private final List<ProbeSpec> electrodes;

    private final Set<String> velocityNames = new HashSet<>();
    private final Set<String> electrogramNames = new HashSet<>();

    MeasurementReader(List<ProbeSpec> probes, Case.Model.Kind kind) {
        this.probes = probes.stream().map(ProbeSpec::name).toList();
        electrodes = new ArrayList<>(probes);
        this.kind = kind;
    }

    Measurements read(Table root) {
        List<Velocity> velocities = root.tables("velocity", this::velocity);
        List<Lead> electrograms = new ArrayList<>(root.tables("electrogram", this::electrogram));
        root.tables("catheter", this::catheter).forEach(electrograms::addAll);
        return root.table("measure", table -> {
            Set<MapKind> maps = EnumSet.of(MapKind.ACTIVATION);
            List<String> labels =
                    Stream.of(MapKind.values()).map(MapKind::label).toList();
            items(table, "maps", "[\"apd\", \"velocity\"]")
                    .forEach(
                            name -> maps.add(MapKind.valueOf(name.choice(labels).toUpperCase(Locale.ROOT))));
            return new Measurements(
                    maps,
                    repolarisation(table, maps),
                    window(table, maps),
                    table.get("every", 1).positive(TIME),
                    table.optional("surface").map(MeasurementReader::surface),
                    velocities,
                    signals(table, electrograms));
        });
    }

    private List<Signal> signals(Table measure, List<Lead> leads) {
        Optional<Electrograms.Medium> medium = medium(measure, !leads.isEmpty());
        return leads.isEmpty() ? List.of() : List.of(new Electrograms.Request(leads, electrodes, medium));
    }

    private static double window(Table table, Set<MapKind> maps) {
        if (!maps.contains(MapKind.CYCLE_LENGTH) && !maps.contains(MapKind.DOMINANT_FREQUENCY)) {
            table.refuse(
                    "window",
                    "is for maps that were not asked for",
                    "Add \"cycle_length\" or \"dominant_frequency\" to measure.maps.");
            return Double.NaN;
        }
        Value window = table.get("window", 4000);
        if (window.number(TIME) < MIN_WINDOW || window.number(TIME) > MAX_WINDOW) {
            throw window.fault(
                    "must be from " + MIN_WINDOW + " to " + MAX_WINDOW + " ms",
                    "Give several cycles, such as \"2 s\".");
        }
        return window.number(TIME);
    }

    private Optional<Electrograms.Medium> medium(Table table, boolean hasElectrograms) {
        if (kind == Case.Model.Kind.BIDOMAIN || !hasElectrograms) {
            for (String key : List.of("medium", "electrode_radius")) {
                table.refuse(key, "is for the electrograms of a monodomain", "Remove it.");
            }
            return Optional.empty();
        }
        Value radius = table.get("electrode_radius", 0.5);
        if (radius.number(LENGTH) < MIN_RADIUS) {
            throw radius.fault("must be at least " + MIN_RADIUS + " mm", "A clinical electrode has 0.5 to 1 mm.");
        }
        return Optional.of(new Electrograms.Medium(
                table.get("medium", "0.7 S/m").positive(Dimension.CONDUCTIVITY), radius.number(LENGTH)));
    }

    /** Returns a unipolar lead for each pole, and then a bipolar lead for each pair of neighbours. */
    private List<Lead> catheter(Table table) {
        Value name = table.required("name", "\"lasso\"");
        List<Value> points = table.required("poles", "[[0, 0, 1], [2, 0, 1]]")
                .list(1, MAX_ITEMS, "Give a point for each electrode, from the tip.");
        int first = electrodes.size();
        List<Lead> signals = new ArrayList<>();
        for (int k = 0; k < points.size(); k++) {
            Value point = points.get(k);
            electrodes.add(new ProbeSpec(name.text() + " " + (k + 1), point.vector(LENGTH), point.location()));
            signals.add(catheterLead(name, " " + (k + 1), first + k, OptionalInt.empty()));
        }
        for (int k = 1; k < points.size(); k++) {
            signals.add(catheterLead(name, " " + k + "-" + (k + 1), first + k - 1, OptionalInt.of(first + k)));
        }
        return signals;
    }

    private Lead catheterLead(Value catheter, String suffix, int electrode, OptionalInt reference) {
        String name = catheter.text() + suffix;
        if (!electrogramNames.add(name)) {
            throw catheter.fault("gives a signal " + Names.quote(name) + ", as another table does", "Rename one.");
        }
        return new Lead(name, electrode, reference, 0, Double.POSITIVE_INFINITY, List.of(), catheter.location());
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

    private static Measurements.Surface surface(Value tags) {
        return new Measurements.Surface(
                tags.list(1, MAX_ITEMS, "Give the tags of triangles, as in [1001].").stream()
                        .map(tag -> tag.integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
                        .collect(Collectors.toSet()),
                tags.location());
    }

    private Velocity velocity(Table table) {
        String name = name(table, velocityNames);
        int from = probe(table.required("from", "\"near\""));
        int to = otherProbe(table.required("to", "\"far\""), from);
        OptionalDouble distance = table.optional("distance").stream()
                .mapToDouble(value -> value.positive(LENGTH))
                .findFirst();
        return new Velocity(name, from, to, distance, table.location());
    }

    private Lead electrogram(Table table) {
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
        return new Lead(
                name,
                electrode,
                reference,
                start,
                end.map(value -> value.number(TIME)).orElse(Double.POSITIVE_INFINITY),
                items(table, "until", "[\"far\"]").stream().map(this::probe).toList(),
                table.location());
    }

    private static List<Value> items(Table table, String key, String example) {
        return table.optional(key)
                .map(value -> value.list(0, MAX_ITEMS, "Give a list of names, as in " + example + "."))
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
