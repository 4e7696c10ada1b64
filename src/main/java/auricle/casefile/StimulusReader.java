package auricle.casefile;

import static auricle.input.Dimension.CURRENT;
import static auricle.input.Dimension.CURRENT_PER_AREA;
import static auricle.input.Dimension.CURRENT_PER_CAPACITANCE;
import static auricle.input.Dimension.CURRENT_PER_VOLUME;
import static auricle.input.Dimension.TIME;
import static auricle.input.Dimension.VOLTAGE;

import auricle.casefile.Case.Model;
import auricle.casefile.Case.Stimulus;
import auricle.casefile.Case.Time;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.Quantity;
import auricle.mesh.Region;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads [[stimulus]] tables, and resolves their times to steps. */
final class StimulusReader {
    private final Model.Kind model;
    private final Time time;

    /** Of each stimulus so far, by name, when its last pulse starts; NaN for a ground. */
    private final Map<String, Double> lastStarts = new LinkedHashMap<>();

    private enum Through {
        MEMBRANE,
        BOUNDARY
    }

    StimulusReader(Model.Kind model, Time time) {
        this.model = model;
        this.time = time;
    }

    Stimulus stimulus(Table table) {
        Value named = table.get("name", String.valueOf(lastStarts.size() + 1));
        String name = named.text();
        if (lastStarts.containsKey(name)) {
            throw named.fault("= " + Names.quote(name) + " is used twice", "Give each stimulus its own name.");
        }
        Stimulus.Kind kind = kind(table.get("kind", Stimulus.Kind.TRANSMEMBRANE));
        Value where = RegionReader.regionOf(table);
        Region region = where.table(RegionReader::region);
        if (kind == Stimulus.Kind.GROUND) {
            Stream.concat(Stream.of("strength", "duration", "through"), PulseReader.KEYS.stream())
                    .forEach(key ->
                            table.refuse(key, "does not apply to a ground, which is always at 0 mV", "Remove it."));
            lastStarts.put(name, Double.NaN);
            return new Stimulus(name, kind, region, 0, Stimulus.Per.REGION, new int[0], where.place());
        }
        Quantity strength = strength(
                table.required("strength", kind == Stimulus.Kind.VOLTAGE ? "1000" : "\"50000 uA/cm^3\""), kind);
        Stimulus.Per per = per(table, strength, kind);
        double[] starts = PulseReader.starts(
                table, table.optional("after").map(this::lastStart).orElse(0.0));
        lastStarts.put(name, starts[starts.length - 1]);
        return new Stimulus(name, kind, region, strength.value(), per, switches(table, starts), where.place());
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
        if (kind != Stimulus.Kind.TRANSMEMBRANE && model != Model.Kind.BIDOMAIN) {
            throw value.fault(
                    "is " + Value.spelling(kind) + ", but a monodomain model has no extracellular space",
                    "Set model.kind = \"bidomain\", or make the stimulus transmembrane.");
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

    /** Pulses that touch become one. */
    private int[] switches(Table table, double[] starts) {
        Value duration = table.required("duration", "2");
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
