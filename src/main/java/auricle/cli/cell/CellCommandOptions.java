package auricle.cli.cell;

import auricle.cell.cellml.CellFiles;
import auricle.cell.cellml.Roles;
import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import auricle.cell.pacing.Pacing;
import auricle.cell.pacing.Pulse;
import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.Quantity;
import auricle.input.SourceLocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A picocli mixin that chooses the cell model and its pacing protocol. */
final class CellCommandOptions {
    /** A beat's voltages are kept in memory. */
    private static final double MAX_STEPS_PER_BEAT = 2e7;

    private static final double MIN_STEP = 5e-4;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A built-in name, or a file.")
    private String name = "";

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Sets a parameter.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--scale", paramLabel = "NAME=FACTOR", description = "Multiplies a parameter, after --set.")
    private List<String> factors = new ArrayList<>();

    @Option(names = "--state", paramLabel = "FILE", description = "Starts from the state.json of an earlier run.")
    private @Nullable Path state;

    @Option(names = "--step", paramLabel = "MS", description = "The time step. Default: 0.005.")
    private String step = "0.005";

    @Option(
            names = "--period",
            paramLabel = "MS",
            description = "The pacing cycle length. Default: the model's, or 1000.")
    private @Nullable String period;

    @Option(
            names = "--strength",
            paramLabel = "A/F",
            description = "The strength of a square stimulus, in place of the model's.")
    private @Nullable String strength;

    @Option(
            names = "--duration",
            paramLabel = "MS",
            description = "The stimulus's duration. Default: 1. Without --strength, it has twice the threshold.")
    private @Nullable String duration;

    @Option(names = "--voltage", paramLabel = "VARIABLE", description = "Names the voltage of a CellML file.")
    private @Nullable String voltage;

    @Option(names = "--stimulus", paramLabel = "VARIABLE", description = "Names the stimulus of a CellML file.")
    private @Nullable String stimulus;

    @Option(names = "--capacitance", paramLabel = "VARIABLE", description = "Names the capacitance of a CellML file.")
    private @Nullable String capacitance;

    CellModel model() {
        CellModel model = load().withParameters(assignments("--set", settings)).scaled(assignments("--scale", factors));
        return state == null ? model : model.startingFrom(CellState.read(state), SourceLocation.of(state));
    }

    double step() {
        return time("--step", step, MIN_STEP, 1);
    }

    Pacing pacing(CellModel model) {
        double maxPeriod = MAX_STEPS_PER_BEAT * step();
        OptionalDouble cycle = period == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(time("--period", period, step(), maxPeriod));
        Pacing pacing = strength == null && duration == null ? Pacing.of(model, step()) : Pacing.by(pulse(model));
        if (cycle.isEmpty()) {
            return pacing;
        }
        if (pacing.source() == Pacing.Source.NONE) {
            throw new BadInputException(
                    SourceLocation.of("--period"),
                    "the cell beats by itself (automaticity), and so gets no stimulus",
                    "Give it one with --strength.");
        }
        if (cycle.getAsDouble() <= 2 * pacing.pulse().duration()) {
            String cause = "leaves no time for a beat after a stimulus of "
                    + Numbers.brief(pacing.pulse().duration()) + " ms";
            throw new BadInputException(SourceLocation.of("--period"), cause, "A bare number is in ms.");
        }
        return pacing.every(cycle.getAsDouble());
    }

    /** Parses a time, checks its range, and returns it in ms. */
    static double time(String option, String text, double min, double max) {
        double value = Quantity.parse(text, SourceLocation.of(option), "the time", Dimension.TIME)
                .value();
        if (value < min || value > max) {
            String fix = "Give a time from " + Numbers.brief(min) + " to " + Numbers.brief(max) + " ms.";
            throw new BadInputException(SourceLocation.of(option), Names.quote(text) + " is out of range", fix);
        }
        return value;
    }

    private Pulse pulse(CellModel model) {
        double length = duration == null ? 1 : time("--duration", duration, MIN_STEP, 400);
        return Pulse.square(
                length,
                strength == null
                        ? 2 * Pacing.threshold(model, length, step())
                        : number("--strength", "the strength", strength));
    }

    private CellModel load() {
        Optional<CellModel> builtIn = BuiltInCells.find(name.toLowerCase(Locale.ROOT));
        if (builtIn.isEmpty() && !CellFiles.isFile(name) && (name.isEmpty() || !Files.exists(Path.of(name)))) {
            throw new BadInputException(
                    SourceLocation.of("MODEL"),
                    Names.quote(name) + " is neither a built-in cell nor a file",
                    Names.suggest(name, BuiltInCells.names()));
        }
        var roles = new Roles(
                Optional.ofNullable(voltage), Optional.ofNullable(stimulus), Optional.ofNullable(capacitance));
        if (builtIn.isPresent() && !roles.equals(Roles.AUTOMATIC)) {
            throw new BadInputException(
                    SourceLocation.of(name),
                    "only a CellML file needs its variables named",
                    "Remove --voltage, --stimulus and --capacitance.");
        }
        return builtIn.orElseGet(() -> CellFiles.load(Path.of(name), roles));
    }

    private static Map<String, Double> assignments(String option, List<String> texts) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String text : texts) {
            String[] sides = text.split("=", 2);
            if (sides.length < 2) {
                throw new BadInputException(
                        SourceLocation.of(option),
                        Names.quote(text) + " has no value",
                        "Write it as in " + option + " g_Kr=0.5.");
            }
            values.put(sides[0].strip(), number(option, sides[0].strip(), sides[1]));
        }
        return values;
    }

    private static double number(String option, String name, String text) {
        return Quantity.parse(text, SourceLocation.of(option), name, Dimension.NUMBER)
                .value();
    }
}
