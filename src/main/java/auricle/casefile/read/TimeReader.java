package auricle.casefile.read;

import static auricle.input.Dimension.TIME;

import auricle.casefile.Case;
import auricle.casefile.Case.Time;
import auricle.casefile.tree.Node;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.input.SourceLocation;
import auricle.mesh.Relaxation;
import java.nio.file.Path;
import java.util.List;

/** Reads the table {@code time}, whose approximations do not suit every model. */
final class TimeReader {
    private static final String AT_OUTPUT = "output";
    private static final int LONGEST_STEPS = 1000;

    private final Time time;
    private final Value scheme;
    private final Value potential;
    private final Value longest;

    TimeReader(Table table) {
        Value step = table.get("step", 0.05);
        Value end = table.required("end", "100");
        double length = step.positive(TIME);
        double span = end.positive(TIME);
        scheme = table.get("scheme", Time.Scheme.BDF2);
        potential = table.get("potential_every", 0);
        longest = table.get("longest_step", 0);
        boolean atOutput = potential.node().plain() instanceof String text
                && text.chars().noneMatch(Character::isDigit)
                && potential.choice(List.of(AT_OUTPUT)).equals(AT_OUTPUT);
        time = new Time(
                length,
                span,
                scheme.choice(Time.Scheme.class),
                atOutput ? 0 : steps(potential, length, 1, Time.MAX_STEPS),
                atOutput,
                Math.max(1, steps(longest, length, 2, LONGEST_STEPS)));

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
    static TimeReader unused(SourceLocation place) {
        var table = new Table("time", new Node.Entries(new Node.Origin(place, false)), Path.of(""));
        table.get("end", 1000);
        return new TimeReader(table);
    }

    Time time() {
        return time;
    }

    void requireApplicable(Case.Model model, List<Case.Tissue> tissues, Case.Output output, boolean hasNetwork) {
        if (model.kind() == Case.Model.Kind.EIKONAL) {
            return;
        }
        if (hasNetwork && time.scheme() == Time.Scheme.HEUN_CN) {
            throw scheme.fault("= \"heun-cn\" cannot step a Purkinje network", "Choose \"bdf2\" or \"bdf1\".");
        }
        if (hasNetwork && time.longestSteps() > 1) {
            throw longest.fault("does not apply to a case with a Purkinje network", "Remove it.");
        }
        boolean lags = time.potentialAtOutput() || time.potentialSteps() > 0;
        if (lags && model.kind() != Case.Model.Kind.BIDOMAIN) {
            throw potential.fault("is for a bidomain model", "Remove it, or set model.kind = \"bidomain\".");
        }
        if (time.potentialAtOutput() && output.every() == 0) {
            throw potential.fault(
                    "= \"output\" needs frames, but output.every is 0", "Set output.every, or give a time here.");
        }
        boolean hyperbolic =
                tissues.stream().anyMatch(tissue -> !tissue.relaxation().equals(Relaxation.NONE));
        if (hyperbolic && (lags || time.longestSteps() > 1)) {
            throw (lags ? potential : longest)
                    .fault("does not apply to a hyperbolic model", "Remove it, or the tissue's relaxation.");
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
