package auricle.cli.study;

import auricle.cli.common.Plots;
import auricle.cli.common.Terminal;
import auricle.cli.ranks.RankOptions;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.monitor.RunLog;
import auricle.report.Figure;
import auricle.store.OutputFolder;
import auricle.store.StoredSeries;
import auricle.study.pod.Pod;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pod",
        footer = {"%nExample:", "  auricle pod results/sweep --test results/sweep/run-2 --modes 64"},
        description = "Finds a reduced basis for some runs, by a randomised proper orthogonal decomposition (POD).")
public final class PodCommand implements Runnable {
    private static final int MAX_MODES = 10_000;

    @Parameters(arity = "1..*", paramLabel = "RUN", description = "The output folder of a run, or of a sweep.")
    private List<Path> training = new ArrayList<>();

    @Option(
            names = "--test",
            paramLabel = "RUN",
            description = "A run that is held out of training, and whose projection error is reported.")
    private List<Path> tests = new ArrayList<>();

    @Option(names = "--field", paramLabel = "NAME", description = "The field of the snapshots. Default: Vm.")
    private String field = "Vm";

    @Option(names = "--modes", paramLabel = "N", description = "The size of the basis. Default: 256.")
    private Integer modes = 256;

    @Option(names = "--oversampling", paramLabel = "N", description = "Random samples beyond the modes. Default: 32.")
    private Integer oversampling = 32;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "Power iterations, each two more passes. Default: 2.")
    private Integer iterations = 2;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the random samples. Default: 1.")
    private Integer seed = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder. Default: a new one in results/.")
    private @Nullable Path out;

    @Mixin
    private RankOptions ranks = new RankOptions();

    @Override
    public void run() {
        require("--modes", modes, 1, MAX_MODES);
        require("--oversampling", oversampling, 0, MAX_MODES);
        require("--iterations", iterations, 0, 100);
        List<StoredSeries> testRuns = runs(tests);
        // A sweep may be named whole, with one of its runs left out.
        List<StoredSeries> trainingRuns = runs(training).stream()
                .filter(run ->
                        testRuns.stream().noneMatch(test -> absolute(test).equals(absolute(run))))
                .toList();
        if (trainingRuns.isEmpty()) {
            throw new BadInputException(
                    SourceLocation.of("--test"), "leaves no run to train on", "Name other runs beside it.");
        }
        Pod pod = new Pod(trainingRuns, testRuns, modes, oversampling, iterations, seed);
        ranks.run(Runtime.getRuntime()::availableProcessors, comm -> {
            try (Terminal terminal = new Terminal()) {
                pod.check(comm);
                OutputFolder folder = OutputFolder.shared(
                        comm, () -> OutputFolder.forStudy(Optional.ofNullable(out), "pod", Pod.FILES));
                Figure figure = pod.run(comm, folder, comm.rank() == 0 ? terminal : RunLog.SILENT);
                if (comm.rank() == 0) {
                    Plots.write(() -> figure, "pod", folder, terminal);
                    terminal.note("Results: " + folder.path());
                }
            }
        });
    }

    private List<StoredSeries> runs(List<Path> folders) {
        return folders.stream()
                .flatMap(folder -> Pod.runsIn(folder, field).stream())
                .toList();
    }

    private static Path absolute(StoredSeries run) {
        return run.folder().toAbsolutePath().normalize();
    }

    private static void require(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new BadInputException(
                    SourceLocation.of(option + " " + value), "is out of range", "Give " + min + " to " + max + ".");
        }
    }
}
