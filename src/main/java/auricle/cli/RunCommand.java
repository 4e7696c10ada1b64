package auricle.cli;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.input.Numbers;
import auricle.simulation.Simulation;
import auricle.simulation.Summary;
import auricle.store.OutputFolder;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a case.")
final class RunCommand implements Runnable {
    @Mixin
    private CaseOptions caseOptions = new CaseOptions();

    @Mixin
    private RankOptions ranks = new RankOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder. Default: a new one in results/.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replaces an earlier run in the output folder.")
    private boolean overwrite;

    @Override
    public void run() {
        Case problem = caseOptions.read();
        ranks.run(() -> CaseOptions.defaultRanks(problem), comm -> run(comm, problem));
    }

    private void run(Communicator comm, Case problem) {
        try (Terminal terminal = new Terminal()) {
            Simulation simulation = new Simulation(comm, problem, terminal);
            OutputFolder folder = OutputFolder.open(comm, Optional.ofNullable(out), caseOptions.name(), overwrite);
            Summary summary = simulation.run(folder, ranks.transport());
            if (comm.rank() == 0) {
                report(summary, terminal);
                terminal.note("Results: " + folder.path());
            }
        }
    }

    private static void report(Summary summary, Terminal terminal) {
        terminal.note(Numbers.counted(summary.steps(), "step") + " in "
                + Numbers.rounded(summary.seconds().stepping(), 3) + " s, "
                + Numbers.rounded(summary.iterations().mean(), 3) + " iterations a step");
        Summary.Activation activation = summary.activation();
        Double last = activation.last();
        if (last == null) {
            terminal.warn("no node was activated. Check the stimuli, and output.activation_threshold.");
        } else {
            terminal.note("Activated: " + Numbers.counted(activation.activatedNodes(), "node") + " ("
                    + 100 * activation.activatedNodes() / activation.muscleNodes() + "% of the muscle), the last at "
                    + Numbers.rounded(last, 4) + " ms");
        }
    }
}
