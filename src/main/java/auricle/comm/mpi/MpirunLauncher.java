package auricle.comm.mpi;

import auricle.comm.launch.HostList;
import auricle.comm.launch.LaunchConfig;
import auricle.comm.launch.LaunchMethod;
import auricle.comm.launch.LaunchPlan;
import auricle.comm.launch.Launcher;
import auricle.comm.launch.LauncherCommand;
import auricle.comm.launch.Scheduler;
import auricle.comm.launch.Supervisor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Starts the ranks with the mpirun of Open MPI or of MPICH, whose options differ. */
final class MpirunLauncher implements Launcher {
    @Override
    public LaunchMethod method() {
        return LaunchMethod.MPIRUN;
    }

    @Override
    public boolean usesScheduledHosts() {
        return Scheduler.hasAllocatedHosts();
    }

    @Override
    public OptionalInt scheduledRanks() {
        return Scheduler.slurmTasks();
    }

    @Override
    public void start(LaunchPlan plan, LaunchConfig config, Supervisor supervisor) throws IOException {
        String mpirun = System.getenv().getOrDefault("AURICLE_MPIRUN", "mpirun");
        List<String> command = LauncherCommand.of(mpirun);
        boolean openMpi = isOpenMpi(mpirun);
        if (openMpi) {
            command.addAll(List.of("--quiet", "--oversubscribe", "-x", LaunchConfig.VARIABLE));
            plan.environment().keySet().forEach(name -> command.addAll(List.of("-x", name)));
        }
        plan.hosts().ifPresent(hosts -> command.addAll(List.of(openMpi ? "--host" : "-hosts", hostArgument(hosts))));
        command.addAll(List.of("-n", "" + plan.ranks()));
        command.addAll(plan.rankCommand());
        supervisor.start("mpirun", plan.process(command, config));
    }

    private static boolean isOpenMpi(String mpirun) throws IOException {
        Process process = new ProcessBuilder(mpirun, "--version")
                .redirectErrorStream(true)
                .start();
        String version = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return version.contains("Open MPI") || version.contains("OpenRTE");
    }

    private static String hostArgument(HostList hosts) {
        return hosts.slots().entrySet().stream()
                .map(host -> host.getKey() + ":" + host.getValue())
                .collect(Collectors.joining(","));
    }
}
