package auricle.cli.study;

import auricle.cli.common.CaseOptions;
import auricle.cli.common.Plots;
import auricle.cli.common.Terminal;
import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.store.OutputFolder;
import auricle.study.CaseRunner;
import auricle.study.sweep.Sweep;
import auricle.study.sweep.SweepParameter;
import auricle.study.sweep.SweepResults;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        footer = {"%nExample:", "  auricle sweep case.toml --vary time.step=0.05,0.025"},
        description = "Runs a case over lists of values, and writes a table and a plot.")
public final class SweepCommand implements Runnable {
    @Mixin
    private CaseOptions caseOptions = new CaseOptions();

    @Mixin
    private StudyOptions study = new StudyOptions();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=V1,V2",
            description = "A key as for --set, and its values. If repeated, every combination is run.")
    private List<String> varied = new ArrayList<>();

    @Option(names = "--zip", description = "Takes the lists side by side: one run for each place in them.")
    private boolean zipped;

    @Option(names = "--np", paramLabel = "N", description = "The ranks of each run. Default: as for run.")
    private @Nullable Integer ranks;

    @Parameters(index = "1..*", paramLabel = "RUN_OPTION", description = "After --, more options for every run.")
    private List<String> runOptions = new ArrayList<>();

    @Override
    public void run() {
        if (ranks != null && ranks < 1) {
            throw new BadInputException(SourceLocation.of("--np " + ranks), "a run needs a rank", "Give 1 or more.");
        }
        Sweep sweep = new Sweep(varied.stream().map(SweepParameter::parse).toList(), zipped);
        // Every run's case is checked before the first begins.
        int[] counts = IntStream.range(0, sweep.size())
                .mapToObj(run -> caseOptions.read(sweep.settings(run)))
                .mapToInt(problem -> ranks != null ? ranks : CaseOptions.defaultRanks(problem))
                .toArray();
        OutputFolder folder = study.folder(caseOptions, "sweep", "run-\\d+");
        CaseRunner runner = study.runner(caseOptions, runOptions);
        SweepResults results = new SweepResults(sweep);
        try (Terminal terminal = new Terminal()) {
            for (int run = 0; run < sweep.size(); run++) {
                List<String> settings = sweep.settings(run);
                terminal.note("Run " + (run + 1) + " of " + sweep.size() + ": " + String.join(" ", settings));
                results.add(runner.attempt(settings, counts[run], folder.path().resolve("run-" + (run + 1))));
                folder.writeText("sweep.csv", results.csv());
            }
            System.out.print(results.digest());
            Plots.write(() -> results.figure("Sweep of " + caseOptions.name()), "sweep", folder, terminal);
            terminal.note("Results: " + folder.path());
        }
        if (results.failures() > 0) {
            throw new RunFailedException(results.failures() + " of " + Numbers.counted(sweep.size(), "run")
                    + " failed. The table marks which.");
        }
    }
}
