package auricle.cli.run;

import auricle.casefile.Case;
import auricle.cli.common.CaseOptions;
import auricle.cli.common.Terminal;
import auricle.cli.ranks.RankOptions;
import auricle.comm.Communicator;
import auricle.comm.control.StopSignal;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.monitor.Summary;
import auricle.simulation.Simulation;
import auricle.simulation.output.Deadline;
import auricle.simulation.output.RunOptions;
import auricle.store.OutputFolder.Earlier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        footer = {
            "%nExamples:",
            "  auricle run examples/atrium.toml",
            "  auricle run case.par --mesh heart.pts --out results/heart",
            "  auricle run case.toml --np 8 --mpi mpj --set time.end=500"
        },
        description = "Runs a case.")
public final class RunCommand implements Runnable {
    @Mixin
    private CaseOptions caseOptions = new CaseOptions();

    @Mixin
    private RankOptions ranks = new RankOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder. Default: a new one in results/.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replaces an earlier run in the output folder.")
    private boolean overwrite;

    @Option(names = "--resume", description = "Goes on from the checkpoint in the output folder.")
    private boolean resume;

    @Option(
            names = "--walltime",
            paramLabel = "TIME",
            description = "Writes a checkpoint and stops before this limit, such as 90s, 30min or 11:30:00.")
    private @Nullable String walltime;

    @Override
    public void run() {
        if (resume && (overwrite || out == null)) {
            throw overwrite
                    ? new BadInputException(
                            SourceLocation.of("--resume"), "cannot stand beside --overwrite", "Keep one of them.")
                    : new BadInputException(
                            SourceLocation.of("--resume"), "no run is named", "Give its folder with --out.");
        }
        Optional<Duration> limit = Optional.ofNullable(walltime).map(Walltime::parse);
        Case problem = caseOptions.read();
        StopSignal.listen();
        ranks.run(() -> CaseOptions.defaultRanks(problem), comm -> run(comm, problem, limit));
    }

    private void run(Communicator comm, Case problem, Optional<Duration> limit) {

        try (Terminal terminal = new Terminal()) {
            Earlier earlier = resume ? Earlier.RESUMED : overwrite ? Earlier.REPLACED : Earlier.REFUSED;
            var destination = new RunOptions.Destination(Optional.ofNullable(out), caseOptions.name(), earlier);
            var deadline = new Deadline(StopSignal::received, limit);
            Simulation.run(
                            comm,
                            problem,
                            terminal,
                            new RunOptions(Optional.of(destination), ranks.transport(), deadline, List.of()))
                    .filter(_ -> comm.rank() == 0)
                    .ifPresent(finished -> {
                        report(problem, finished.summary(), terminal);
                        terminal.note("Results: " + finished.folder());
                    });
        }
    }

    private static void report(Case problem, Summary summary, Terminal terminal) {
        String seconds = " in " + Numbers.rounded(summary.number("seconds.stepping"), 3) + " s";
        if (problem.model().isEikonal()) {
            terminal.note("Solved" + seconds);
        } else {
            boolean solves =
                    problem.model().isBidomain() || !problem.time().scheme().isExplicit();
            terminal.note(Numbers.counted((long) summary.number("steps"), "step")
                    + seconds
                    + (solves
                            ? ", " + Numbers.rounded(summary.number("iterations.mean"), 3) + " iterations a step"
                            : ""));
        }
        if (problem.purkinje().isPresent()) {
            terminal.note("Junctions: " + passed(summary, "orthodromic") + ", " + passed(summary, "antidromic")
                    + ", of " + (long) summary.number("purkinje.junctions"));
        }
        long activated = (long) summary.number("activation.activated_nodes");
        if (activated > 0) {
            terminal.note("Activated: " + Numbers.counted(activated, "node") + " ("
                    + 100 * activated / (long) summary.number("activation.muscle_nodes")
                    + "% of the myocardium), the last at "
                    + Numbers.rounded(summary.number("activation.last"), 4) + " ms");
        }
    }

    private static String passed(Summary summary, String direction) {
        double delay = summary.number("junction_delay." + direction);
        return (long) summary.number("purkinje." + direction) + " " + direction
                + (Double.isNaN(delay) ? "" : " (median delay " + Numbers.rounded(delay, 3) + " ms)");
    }
}
