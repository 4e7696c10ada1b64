package auricle.comm.launch;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/** Starts the ranks as the tasks of one Slurm job step. */
public final class SrunLauncher implements Launcher {
    @Override
    public LaunchMethod method() {
        return LaunchMethod.SRUN;
    }

    @Override
    public void checkHosts(boolean hasHostFile) {
        method().refuseHostFile(hasHostFile);
    }

    @Override
    public boolean usesScheduledHosts() {
        return true;
    }

    @Override
    public OptionalInt scheduledRanks() {
        return Scheduler.slurmTasks();
    }

    @Override
    public void start(LaunchPlan plan, LaunchConfig config, Supervisor supervisor) throws IOException {
        List<String> command = LauncherCommand.of("srun");
        command.addAll(List.of("--ntasks=" + plan.ranks(), "--kill-on-bad-exit=1", "--export=ALL"));
        command.addAll(plan.rankCommand());
        supervisor.start("srun", plan.process(command, config));
    }
}
