package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.comm.TrafficMeter;
import auricle.hdf5.Xdmf;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.measure.electrogram.Electrograms;
import auricle.measure.phase.Rotors;
import auricle.monitor.Monitor;
import auricle.monitor.Monitors;
import auricle.monitor.Outputs;
import auricle.monitor.RunLog;
import auricle.monitor.Summary;
import auricle.report.Chart;
import auricle.report.Report;
import auricle.simulation.setup.Geometry;
import auricle.simulation.velocity.ResolutionCheck;
import auricle.store.OutputFile;
import auricle.store.OutputFolder;
import auricle.store.OutputFolder.Earlier;
import auricle.tissue.discrete.State;
import auricle.tissue.time.TimeIntegrator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Drives a run's monitors, from opening the output folder to writing the summary and report. Every method is
 * collective.
 */
public final class RunOutput {
    static final String CASE_FILE = "case.toml";
    private static final String REPORT_FILE = "report.html";

    /** This list declares all monitors' outputs, in the order of their summary entries and of their charts. */
    private static final List<Outputs> DECLARED = List.of(
            Outputs.of(
                    OutputFile.marked(Pattern.quote(Summary.FILE), OutputFile.Kind.SUMMARY, "\"format\"")
                            .writtenAtEnd(),
                    OutputFile.marked(Pattern.quote(REPORT_FILE), OutputFile.Kind.TEXT, Xdmf.MARK)
                            .writtenAtEnd(),
                    OutputFile.marked(Pattern.quote(CASE_FILE), OutputFile.Kind.CASE, "# " + Case.MARK)),
            Timings.OUTPUTS,
            Checkpoints.OUTPUTS,
            StoredMesh.OUTPUTS,
            Frames.OUTPUTS,
            CarpOutput.OUTPUTS,
            CaptureReport.OUTPUTS,
            ActivationSummary.OUTPUTS,
            Rotors.OUTPUTS,
            JunctionOutput.OUTPUTS,
            MapOutput.OUTPUTS,
            ProbeVelocities.OUTPUTS,
            ResolutionCheck.OUTPUTS,
            ProbeTraces.OUTPUTS,
            Electrograms.OUTPUTS,
            ActivatedFractionOutput.OUTPUTS);

    /** This list has every kind of file that a run may leave in its folder. */
    public static final List<OutputFile> FILES =
            DECLARED.stream().flatMap(outputs -> outputs.files().stream()).toList();

    /** A run that has reached its end. */
    public record Finished(Path folder, Summary summary) {}

    private final long began = System.nanoTime();
    private final TrafficMeter comm;
    private final Case problem;
    private final RecordingLog log;
    private final RunOptions options;
    private final List<Monitor> added = new ArrayList<>();
    private Optional<Checkpoints> checkpoints = Optional.empty();

    public RunOutput(Communicator ranks, Case problem, RunLog log, RunOptions options) {
        comm = new TrafficMeter(ranks);
        this.problem = problem;
        this.log = new RecordingLog(comm, log);
        this.options = options;
    }

    /** Returns the run's communicator, which counts its traffic for the summary. */
    public Communicator comm() {
        return comm;
    }

    /** Returns the run's log, whose messages are kept for the report. */
    public RunLog log() {
        return log;
    }

    /** Adds a monitor that has no state to save. */
    public void add(Monitor monitor) {
        added.add(monitor);
    }

    public void refuseResume(String reason) {
        if (resumedFolder().isPresent()) {
            throw new BadInputException(SourceLocation.of("--resume"), reason, "Run it again with --overwrite.");
        }
    }

    /** Sets up the checkpoints of a state and its measures. Returns whether they were restored from a checkpoint. */
    public boolean checkpoint(Geometry geometry, TimeIntegrator integrator, State state, Measures measures) {
        Checkpoints saver = new Checkpoints(problem, geometry, integrator, state, measures, options.deadline(), log);
        checkpoints = Optional.of(saver);
        resumedFolder().ifPresent(saver::resume);
        return saver.isResumed();
    }

    /**
     * Opens the folder, runs the work with the monitors, and writes the results.
     *
     * @param solver the lines that describe the solver, which a dry run and an explicit run print
     */
    public Optional<Finished> write(Geometry geometry, Measures measures, List<String> solver, Consumer<Monitor> work) {
        // The explicit scheme's lines tell of mass scaling, which changes the model.
        if (options.destination().isEmpty() || problem.time().scheme().isExplicit()) {
            solver.forEach(log::note);
        }
        if (options.destination().isEmpty()) {
            return Optional.empty();
        }
        OutputFolder folder = open(options.destination().get());
        var outputs = new Monitors(Stream.concat(checkpoints.stream(), Stream.of(measures.monitor()))
                .toList());
        var timings = new Timings(comm, geometry, options.transport(), began, outputs::recordSeconds);
        var history = new SolverHistory(problem.time().steps(), log);
        List<Monitor> all = new ArrayList<>(List.of(timings, outputs));
        options.watchers().forEach(watcher -> all.add(watcher.apply(geometry)));
        all.addAll(added);
        all.add(history);
        var monitors = new Monitors(all);
        try (monitors) {
            monitors.open(folder);
            timings.start();
            work.accept(monitors);
        }
        monitors.finish();
        if (monitors.stopsRun()) {
            return Optional.empty();
        }
        Summary summary = Summary.declaring(DECLARED);
        monitors.summarise(summary);
        writeReport(folder, geometry, summary, history.charts());
        return Optional.of(new Finished(folder.path(), summary));
    }

    private Optional<Path> resumedFolder() {
        return options.destination().flatMap(RunOptions.Destination::resumed);
    }

    /** A run that was to be resumed, but has no checkpoint, begins again. */
    private OutputFolder open(RunOptions.Destination destination) {
        boolean restarts = destination.earlier() == Earlier.RESUMED
                && checkpoints.filter(Checkpoints::isResumed).isEmpty();
        Earlier earlier = restarts ? Earlier.REPLACED : destination.earlier();
        OutputFolder folder = OutputFolder.open(comm, destination.folder(), destination.caseName(), earlier, FILES);
        if (comm.rank() == 0) {
            if (earlier != Earlier.RESUMED) {
                CarpOutput.requireFreeNames(problem, folder);
            }
            folder.writeText(CASE_FILE, problem.resolvedToml());
        }
        return folder;
    }

    /** The summary comes last, since it marks the run as finished. */
    private void writeReport(OutputFolder folder, Geometry geometry, Summary summary, List<Chart> solver) {
        long[] myocardium = geometry.regions().queries().tags(geometry.domain()::isMyocardium);
        if (comm.rank() == 0) {
            List<Chart> signals = DECLARED.stream()
                    .flatMap(outputs -> outputs.plots().stream())
                    .flatMap(plot ->
                            Chart.ofFile(plot.section(), folder.path().resolve(plot.file()), plot.titleOf()).stream())
                    .toList();
            var report = new Report(
                    String.valueOf(problem.file().getFileName()),
                    problem.resolvedToml(),
                    summary.toJson(),
                    log.notes(),
                    log.warnings(),
                    tag -> Arrays.binarySearch(myocardium, tag) >= 0,
                    signals,
                    solver);
            folder.writeText(
                    REPORT_FILE, report.html(folder.path(), folder.path().resolve(Rotors.FILE)));
            folder.writeText(Summary.FILE, summary.toJson());
        }
    }
}
