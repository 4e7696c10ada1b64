package auricle.casefile;

import static auricle.input.Dimension.CURRENT_PER_AREA;
import static auricle.input.Dimension.CURRENT_PER_CAPACITANCE;
import static auricle.input.Dimension.CURRENT_PER_VOLUME;
import static auricle.input.Dimension.TIME;

import auricle.casefile.Case.Model;
import auricle.casefile.Case.Stimulus;
import auricle.casefile.Case.Time;
import auricle.input.Quantity;
import auricle.mesh.Region;

/** Reads [[stimulus]] tables, and resolves their times to steps. */
record StimulusReader(Model.Kind model, Time time) {
    Stimulus stimulus(Table table) {
        Stimulus.Kind kind = kind(table.get("kind", Stimulus.Kind.TRANSMEMBRANE));
        Value where = RegionReader.regionOf(table);
        Region region = where.table(RegionReader::region);
        Quantity strength = strength(table.required("strength", "\"50000 uA/cm^3\""), kind);
        double start = table.get("start", 0).nonNegative(TIME);
        Value duration = table.required("duration", "2");
        int first = time.firstStepFrom(start);
        int end = time.firstStepFrom(start + duration.positive(TIME));
        if (first == end && first <= Time.MAX_STEPS) {
            throw duration.fault(
                    "is too short to cover the midpoint of a step of " + time.step() + " ms",
                    "Lengthen it, or shorten time.step.");
        }
        return new Stimulus(kind, region, strength.value(), per(strength), first, end, where.place());
    }

    private Stimulus.Kind kind(Value value) {
        Stimulus.Kind kind = value.choice(Stimulus.Kind.class);
        if (kind == Stimulus.Kind.EXTRACELLULAR && model != Model.Kind.BIDOMAIN) {
            throw value.fault(
                    "is extracellular, but a monodomain model has no extracellular space",
                    "Set model.kind = \"bidomain\", or make the stimulus transmembrane.");
        }
        return kind;
    }

    private static Quantity strength(Value value, Stimulus.Kind kind) {
        return switch (kind) {
            case TRANSMEMBRANE -> value.quantity(CURRENT_PER_VOLUME, CURRENT_PER_AREA, CURRENT_PER_CAPACITANCE);
            case EXTRACELLULAR -> value.quantity(CURRENT_PER_VOLUME, CURRENT_PER_AREA);
        };
    }

    private static Stimulus.Per per(Quantity strength) {
        return switch (strength.dimension()) {
            case CURRENT_PER_VOLUME -> Stimulus.Per.VOLUME;
            case CURRENT_PER_AREA -> Stimulus.Per.AREA;
            default -> Stimulus.Per.CAPACITANCE;
        };
    }
}
