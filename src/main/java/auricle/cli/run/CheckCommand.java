package auricle.cli.run;

import auricle.casefile.Case;
import auricle.cli.common.CaseOptions;
import auricle.cli.common.Terminal;
import auricle.cli.ranks.RankOptions;
import auricle.simulation.Simulation;
import auricle.simulation.output.RunOptions;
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
            Simulation.run(comm, problem, terminal, RunOptions.check());
            if (comm.rank() == 0) {

                terminal.note("The case is ready to run.");
            }
        });
    }
}
