package auricle.cli.run;

import auricle.casefile.Case;
import auricle.cli.common.CaseOptions;
import auricle.cli.common.Terminal;
import auricle.cli.ranks.RankOptions;
import auricle.simulation.Job;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        footer = {"%nExample:", "  auricle check case.toml --set mesh.refine=1"},
        description = "Does everything short of time stepping, and writes nothing.")
public final class CheckCommand implements Runnable {
    @Mixin
    private CaseOptions caseOptions = new CaseOptions();

    @Mixin
    private RankOptions ranks = new RankOptions();

    @Override
    public void run() {
        Case problem = caseOptions.read();
        ranks.run(() -> CaseOptions.defaultRanks(problem), comm -> {
            Terminal terminal = new Terminal();
            Job job = Job.of(comm, problem, terminal, Optional.empty());
            if (comm.rank() == 0) {
                job.preconditioners().forEach(terminal::note);
                terminal.note("The case is ready to run.");
            }
        });
    }
}
