package auricle.cli.cell;

import auricle.cell.model.CellModel;
import auricle.cell.pacing.Pacing;
import auricle.cell.pacing.SingleCell;
import auricle.cell.pacing.VoltageTrace;
import auricle.cli.common.Plots;
import auricle.cli.common.Terminal;
import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import auricle.report.Figure;
import auricle.report.LinePlot;
import auricle.report.NumberTable;
import auricle.store.OutputFolder;
import auricle.study.cell.PacedCell;
import auricle.study.cell.Restitution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cell",
        footer = {"%nExample:", "  auricle cell courtemanche-1998 --period 500 --beats 20"},
        description = "Runs one cell: a beat, a pacing train, or a restitution curve.")
public final class CellCommand implements Runnable {
    private static final List<String> FILES =
            List.of("summary.json", "trace.csv", "beats.csv", "restitution.csv", "state.json", "cell.svg", "cell.png");
    private static final List<Double> DEFAULT_INTERVALS =
            List.of(5.0, 10.0, 20.0, 30.0, 50.0, 75.0, 100.0, 150.0, 200.0, 300.0, 500.0, 750.0, 1000.0);
    private static final double STEADY_STATE_TOLERANCE = 1e-4;
    private static final int MAX_BEATS = 100_000;

    @Mixin
    private CellCommandOptions options = new CellCommandOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder. Default: a new one in results/.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replaces an earlier cell's files in the output folder.")
    private boolean overwrite;

    @Option(
            names = "--beats",
            paramLabel = "N",
            description = "The number of beats. Default: 1, or with --steady at most 2000.")
    private @Nullable Integer beats;

    @Option(names = "--steady", description = "Stops once no state changes by 0.01%% over a beat.")
    private boolean steady;

    @Option(names = "--variables", split = ",", paramLabel = "NAME", description = "States and currents for the trace.")
    private List<String> variables = new ArrayList<>();

    @Option(names = "--restitution", description = "Measures an S1-S2 curve after the last beat.")
    private boolean restitution;

    @Option(
            names = "--intervals",
            split = ",",
            paramLabel = "MS",
            description = "The curve's diastolic intervals. Default: 5 to 1000. Implies --restitution.")
    private List<String> intervals = new ArrayList<>();

    @Override
    public void run() {
        try (Terminal terminal = new Terminal()) {
            run(terminal);
        } catch (SingleCell.BlownUp failure) {
            throw new RunFailedException(failure.getMessage() + " Lower --step, or check the parameters.");
        }
    }

    private void run(Terminal terminal) {
        CellModel model = options.model();
        int count = beatCount();
        List<Double> diastolicIntervals = diastolicIntervals();
        List<String> traced = traced(model);
        Pacing pacing = options.pacing(model);
        if (!diastolicIntervals.isEmpty() && pacing.source() == Pacing.Source.NONE) {
            throw new BadInputException(
                    SourceLocation.of("--restitution"),
                    "the cell beats by itself (automaticity), and so gets no stimulus",
                    "Give it one with --strength.");
        }
        OutputFolder folder = folder(model);

        PacedCell paced = PacedCell.of(
                new SingleCell(model, options.step()),
                pacing,
                count,
                steady ? STEADY_STATE_TOLERANCE : 0,
                traced,
                terminal);
        List<LinePlot> plots = new ArrayList<>(paced.plots());
        paced.trace().writeCsv(folder.path().resolve("trace.csv"));
        paced.beats().writeCsv(folder.path().resolve("beats.csv"));
        folder.writeText("state.json", paced.cell().state().toJson());
        if (!diastolicIntervals.isEmpty()) {
            NumberTable curve = Restitution.of(paced, diastolicIntervals);
            curve.writeCsv(folder.path().resolve("restitution.csv"));
            plots.add(curve.plot(Restitution.INTERVAL, Restitution.APD));
            if (Arrays.stream(curve.column(Restitution.APD)).allMatch(Double::isNaN)) {
                terminal.warn("the restitution curve is empty: the cell does not repolarise, or no S2 captured it.");
            }
        }
        Plots.write(() -> new Figure(model.name(), plots), "cell", folder, terminal);
        folder.writeText("summary.json", paced.summary());
        report(paced, terminal);
        terminal.note("Results: " + folder.path());
    }

    private int beatCount() {
        int count = beats != null ? beats : steady ? 2000 : 1;
        if (count < 1 || count > MAX_BEATS) {
            throw new BadInputException(
                    SourceLocation.of("--beats"), "cannot be " + count, "Give a number from 1 to " + MAX_BEATS + ".");
        }
        return count;
    }

    private List<Double> diastolicIntervals() {
        return restitution && intervals.isEmpty()
                ? DEFAULT_INTERVALS
                : intervals.stream()
                        .map(text -> CellCommandOptions.time("--intervals", text, 0, 100_000))
                        .sorted()
                        .distinct()
                        .toList();
    }

    private List<String> traced(CellModel model) {
        List<String> names = variables.stream().map(String::strip).distinct().toList();
        for (String name : names) {
            if (!model.variableNames().contains(name)) {
                throw new BadInputException(
                        SourceLocation.of("--variables"),
                        "the cell has no variable " + Names.quote(name),
                        Names.suggest(name, model.variableNames()));
            }
        }
        return names;
    }

    private OutputFolder folder(CellModel model) {
        if (overwrite && out != null) {
            Path summary = out.resolve("summary.json");
            if (Files.isRegularFile(summary)
                    && TextFile.read(summary, 10_000_000).contains("\"max_dvdt\"")) {
                deleteEarlier(out);
            }
        }
        String names = FILES.stream().map(Pattern::quote).collect(Collectors.joining("|"));
        return OutputFolder.forStudy(Optional.ofNullable(out), model.name().replaceFirst("(?s).*[/\\\\]", ""), names);
    }

    private static void deleteEarlier(Path folder) {
        try {
            for (String name : FILES) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void report(PacedCell paced, Terminal terminal) {
        VoltageTrace trace = paced.last().trace();
        double apd = trace.apd(90);
        terminal.note("Beat " + paced.count() + ": peak " + Numbers.rounded(trace.peak(), 4) + " mV, "
                + (Double.isNaN(apd)
                        ? "no repolarisation within the cycle"
                        : "APD90 " + Numbers.rounded(apd, 4) + " ms"));
        if (!paced.last().captured()) {
            terminal.warn("the last stimulus did not capture the cell. Check --strength and --period.");
        }
        if (steady && paced.last().drift() >= STEADY_STATE_TOLERANCE) {
            terminal.warn("the cell is not at steady state: a state changed by "
                    + Numbers.rounded(100 * paced.last().drift(), 2)
                    + "% over the last beat. Raise --beats, and look for alternans in beats.csv.");
        }
    }
}
