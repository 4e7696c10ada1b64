package auricle.casefile.read;

import static auricle.input.Dimension.TIME;

import auricle.casefile.Case.Time;
import auricle.casefile.read.Combinations.Feature;
import auricle.casefile.tree.Node;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.input.SourceLocation;
import auricle.tissue.time.TimeScheme;
import auricle.tissue.time.TimeStepping;
import java.nio.file.Path;
import java.util.List;

/** Reads the table {@code time}. */
final class TimeReader {
    private static final String AT_OUTPUT = "output";
    private static final int LONGEST_STEPS = 1000;

    private final Time time;

    private final Value scheme;
    private final Value potential;
    private final Value longest;
    private final Value multirate;

    /** Multirate stepping is the explicit scheme's default, if the currents allow it. */
    TimeReader(Table table, boolean allowsMultirate) {
        Value step = table.get("step", 0.05);
        Value end = table.required("end", "100");
        double length = step.positive(TIME);
        double span = end.positive(TIME);
        scheme = table.get("scheme", TimeScheme.BDF2);
        potential = table.get("potential_every", 0);
        longest = table.get("longest_step", 0);
        multirate = table.get(
                "multirate", allowsMultirate && scheme.choice(TimeScheme.class).isExplicit());
        boolean atOutput = potential.node().plain() instanceof String text
                && text.chars().noneMatch(Character::isDigit)
                && potential.choice(List.of(AT_OUTPUT)).equals(AT_OUTPUT);
        time = new Time(
                length,
                span,
                scheme.choice(TimeScheme.class),
                atOutput ? TimeStepping.ON_DEMAND : steps(potential, length, 1, Time.MAX_STEPS),
                Math.max(1, steps(longest, length, 2, LONGEST_STEPS)),
                multirate.flag());

        Value blamed = step.node().origin().commandLine() ? step : end;
        String run = span + " ms in steps of " + length + " ms";
        String fix = "Check time.step and time.end: a bare number is in ms.";
        if (length > span) {
            throw blamed.fault("leaves less than one step: " + run, fix);
        }
        if (time.steps() > Time.MAX_STEPS) {
            throw blamed.fault("makes more than " + Time.MAX_STEPS + " steps: " + run, fix);
        }
    }

    /** For an eikonal case that has no such table. */
    static TimeReader unused(SourceLocation location) {
        var table = new Table("time", new Node.Entries(new Node.Origin(location, false)), Path.of(""));
        table.get("end", 1000);
        return new TimeReader(table, false);
    }

    Time time() {
        return time;
    }

    /** Notes the scheme and the approximations that the table asks for, which do not suit every model. */
    void noteApproximations(Combinations features) {
        if (time.scheme().isExplicit()) {
            features.use(Feature.EXPLICIT, scheme.location());
        }
        if (time.potentialSteps() != TimeStepping.COUPLED) {
            features.use(Feature.LAGGED_POTENTIAL, potential.location());
        }
        if (time.potentialSteps() == TimeStepping.ON_DEMAND) {
            features.use(Feature.POTENTIAL_AT_FRAMES, potential.location());
        }
        if (time.macroSteps() > 1) {
            features.use(Feature.MACRO_STEPS, longest.location());
        }
        if (time.multirate()) {
            features.use(Feature.MULTIRATE, multirate.location());
        }
        if (time.scheme() == TimeScheme.BDF2 || time.scheme() == TimeScheme.HEUN_CN) {
            features.use(Feature.SECOND_ORDER, multirate.location());
        }
    }

    /** The whole steps in a time, of which 0 turns an approximation off. */
    private static int steps(Value value, double step, int least, int most) {
        double span = value.nonNegative(TIME);
        double steps = Math.floor(span / step + Time.SLACK);
        if (span > 0 && (steps < least || steps > most)) {
            throw value.fault(
                    "must be from " + least + " to " + most + " times time.step, which is " + step + " ms",
                    "Give such a time, or 0 to turn it off.");
        }
        return (int) steps;
    }
}
