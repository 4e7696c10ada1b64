package auricle.casefile.read;

import static auricle.input.Dimension.CURRENT;
import static auricle.input.Dimension.CURRENT_PER_AREA;
import static auricle.input.Dimension.CURRENT_PER_CAPACITANCE;
import static auricle.input.Dimension.CURRENT_PER_VOLUME;
import static auricle.input.Dimension.TIME;
import static auricle.input.Dimension.VOLTAGE;

import auricle.casefile.Case.Model;
import auricle.casefile.Case.Stimulus;
import auricle.casefile.Case.Time;
import auricle.casefile.Purkinje;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.Quantity;
import auricle.mesh.Region;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads [[stimulus]] tables, and resolves their times to steps. */
final class StimulusReader {
    private static final String NETWORK_STRENGTH = "150 pA/pF";

    private final Model.Kind model;
    private final Time time;
    private final Combinations features;

    /** This maps each stimulus so far to the start of its last pulse, or to NaN for a ground. */
    private final Map<String, Double> lastStarts = new LinkedHashMap<>();

    private enum Through {
        MEMBRANE,
        BOUNDARY
    }

    StimulusReader(Model.Kind model, Time time, Combinations features) {
        this.features = features;
        this.model = model;
        this.time = time;
    }

    Stimulus stimulus(Table table) {
        String name = name(table);
        Stimulus.Kind kind = kind(table.get("kind", Stimulus.Kind.TRANSMEMBRANE));
        Value where = RegionReader.regionOf(table);
        Region region = where.table(RegionReader::region);
        if (kind == Stimulus.Kind.GROUND) {
            Stream.concat(Stream.of("strength", "duration", "through"), PulseReader.KEYS.stream())
                    .forEach(key ->
                            table.refuse(key, "does not apply to a ground, which is always at 0 mV", "Remove it."));
            lastStarts.put(name, Double.NaN);
            return new Stimulus(name, kind, region, 0, Stimulus.Per.REGION, 0, new int[0], where.location());
        }
        Value given = model == Model.Kind.EIKONAL
                ? table.get("strength", NETWORK_STRENGTH)
                : table.required("strength", kind == Stimulus.Kind.VOLTAGE ? "1000" : "\"50000 uA/cm^3\"");
        Quantity strength = strength(given, kind);
        requireExciting(given, strength.value());
        Stimulus.Per per = per(table, strength, kind);
        double[] starts = starts(table, name);
        Value duration = model == Model.Kind.EIKONAL ? table.get("duration", 2) : table.required("duration", "2");
        return new Stimulus(
                name, kind, region, strength.value(), per, starts[0], switches(duration, starts), where.location());
    }

    /** Reads a [[purkinje.stimulus]] table. */
    Purkinje.Pacing inNetwork(Table table) {
        String name = name(table);
        Optional<Value> where = table.optional("region");
        Value strength = table.get("strength", NETWORK_STRENGTH);
        requireExciting(strength, strength.number(CURRENT_PER_CAPACITANCE));
        double[] starts = starts(table, name);
        return new Purkinje.Pacing(
                name,
                where.map(value -> value.table(RegionReader::region)),
                strength.number(CURRENT_PER_CAPACITANCE),
                starts[0],
                switches(table.get("duration", 1), starts),
                where.map(Value::location).orElse(table.location()));
    }

    private String name(Table table) {
        Value named = table.get("name", String.valueOf(lastStarts.size() + 1));
        if (lastStarts.containsKey(named.text())) {
            throw named.fault("= " + Names.quote(named.text()) + " is used twice", "Give each stimulus its own name.");
        }
        return named.text();
    }

    private double[] starts(Table table, String name) {
        double[] starts = PulseReader.starts(
                table, table.optional("after").map(this::lastStart).orElse(0.0));
        lastStarts.put(name, starts[starts.length - 1]);
        return starts;
    }

    private void requireExciting(Value strength, double value) {
        if (model == Model.Kind.EIKONAL && value <= 0) {
            throw strength.fault(
                    "starts no wavefront in an eikonal model", "Make it positive, or remove the stimulus.");
        }
    }

    private double lastStart(Value name) {
        double start = lastStarts.getOrDefault(name.text(), Double.NaN);
        if (Double.isNaN(start)) {
            throw name.fault(
                    "= " + Names.quote(name.text()) + " names no earlier stimulus that has pulses",
                    lastStarts.isEmpty()
                            ? "Put that stimulus first."
                            : Names.suggest(name.text(), lastStarts.keySet()));
        }
        return start;
    }

    private Stimulus.Kind kind(Value value) {
        Stimulus.Kind kind = value.choice(Stimulus.Kind.class);
        if (kind != Stimulus.Kind.TRANSMEMBRANE) {
            features.use(Combinations.Feature.EXTRACELLULAR_STIMULUS, value.location());
        }
        return kind;
    }

    private static Quantity strength(Value value, Stimulus.Kind kind) {
        return switch (kind) {
            case TRANSMEMBRANE, INTRACELLULAR ->
                value.quantity(CURRENT_PER_VOLUME, CURRENT_PER_AREA, CURRENT_PER_CAPACITANCE, CURRENT);
            case EXTRACELLULAR -> value.quantity(CURRENT_PER_VOLUME, CURRENT_PER_AREA, CURRENT);
            case VOLTAGE, GROUND -> value.quantity(VOLTAGE);
        };
    }

    private static Stimulus.Per per(Table table, Quantity strength, Stimulus.Kind kind) {
        if (strength.dimension() == CURRENT_PER_AREA && kind != Stimulus.Kind.EXTRACELLULAR) {
            Through usual = kind == Stimulus.Kind.TRANSMEMBRANE ? Through.MEMBRANE : Through.BOUNDARY;
            return table.get("through", usual).choice(Through.class) == Through.MEMBRANE
                    ? Stimulus.Per.MEMBRANE_AREA
                    : Stimulus.Per.BOUNDARY_AREA;
        }
        table.refuse("through", "applies only to a transmembrane or intracellular current per area", "Remove it.");
        return switch (strength.dimension()) {
            case CURRENT_PER_VOLUME -> Stimulus.Per.VOLUME;
            case CURRENT_PER_AREA -> Stimulus.Per.BOUNDARY_AREA;
            case CURRENT_PER_CAPACITANCE -> Stimulus.Per.CAPACITANCE;
            default -> Stimulus.Per.REGION;
        };
    }

    /** Returns the steps at which the stimulus switches on and off. Adjacent pulses are merged. */
    private int[] switches(Value duration, double[] starts) {
        double length = duration.positive(TIME);
        List<Integer> switches = new ArrayList<>();
        for (double start : starts) {
            int first = time.firstStepFrom(start);
            int end = time.firstStepFrom(start + length);
            if (first == end && first <= Time.MAX_STEPS) {
                throw duration.fault(
                        "is too short to cover the midpoint of a step of " + time.step() + " ms",
                        "Lengthen it, or shorten time.step.");
            }
            if (!switches.isEmpty() && first < switches.getLast()) {
                throw duration.fault(
                        "makes the pulse at " + Numbers.brief(start) + " ms overlap the one before",
                        "Shorten it, or give rising starts further apart.");
            }
            if (!switches.isEmpty() && first == switches.getLast()) {
                switches.set(switches.size() - 1, end);
            } else {
                switches.addAll(List.of(first, end));
            }
        }
        return switches.stream().mapToInt(Integer::intValue).toArray();
    }
}
