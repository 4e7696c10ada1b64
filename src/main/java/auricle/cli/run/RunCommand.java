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
import auricle.simulation.Job;
import auricle.simulation.output.Deadline;
import auricle.simulation.output.Summary;
import auricle.store.OutputFolder;
import auricle.store.OutputFolder.Earlier;
import java.nio.file.Path;
import java.time.Duration;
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
            Optional<Path> chosen = Optional.ofNullable(out);
            Job job = Job.of(comm, problem, terminal, chosen.filter(_ -> resume));
            Earlier earlier =
                    job.isResumed() ? Earlier.RESUMED : overwrite || resume ? Earlier.REPLACED : Earlier.REFUSED;
            OutputFolder folder = OutputFolder.open(comm, chosen, caseOptions.name(), earlier);
            Optional<Summary> summary = job.run(folder, ranks.transport(), new Deadline(StopSignal::received, limit));
            if (comm.rank() == 0 && summary.isPresent()) {
                report(summary.get(), terminal);
                terminal.note("Results: " + folder.path());
            }
        }
    }

    private static void report(Summary summary, Terminal terminal) {
        String seconds = " in " + Numbers.rounded(summary.seconds().stepping(), 3) + " s";
        terminal.note(
                summary.steps() == 0
                        ? "Solved" + seconds
                        : Numbers.counted(summary.steps(), "step") + seconds + ", "
                                + Numbers.rounded(summary.iterations().mean(), 3) + " iterations a step");
        Summary.Conduction network = summary.purkinje();
        if (network != null) {
            terminal.note("Junctions: "
                    + passed(
                            network.orthodromic(),
                            "orthodromic",
                            summary.junctionDelay().orthodromic())
                    + ", "
                    + passed(
                            network.antidromic(),
                            "antidromic",
                            summary.junctionDelay().antidromic()) + ", of "
                    + network.junctions());
        }
        Summary.Activation activation = summary.activation();
        Double last = activation.last();
        if (last != null) {
            terminal.note("Activated: " + Numbers.counted(activation.activatedNodes(), "node") + " ("
                    + 100 * activation.activatedNodes() / activation.muscleNodes()
                    + "% of the myocardium), the last at "
                    + Numbers.rounded(last, 4) + " ms");
        }
    }

    private static String passed(int count, String direction, @Nullable Double delay) {
        return count + " " + direction + (delay == null ? "" : " (median delay " + Numbers.rounded(delay, 3) + " ms)");
    }
}
