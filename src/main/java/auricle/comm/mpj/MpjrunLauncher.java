package auricle.comm.mpj;

import auricle.comm.launch.LaunchConfig;
import auricle.comm.launch.LaunchMethod;
import auricle.comm.launch.LaunchPlan;
import auricle.comm.launch.Launcher;
import auricle.comm.launch.LauncherCommand;
import auricle.comm.launch.RankJvm;
import auricle.comm.launch.Supervisor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * Starts the ranks with MPJ Express's mpjrun. Without hosts they are threads of one JVM (the multicore device). With
 * hosts, mpjrun divides them evenly among its daemons (niodev).
 */
final class MpjrunLauncher implements Launcher {
    @Override
    public LaunchMethod method() {
        return LaunchMethod.MPJRUN;
    }

    @Override
    public void start(LaunchPlan plan, LaunchConfig config, Supervisor supervisor) throws IOException {
        Path starter = MpjInstallation.home().orElseThrow().resolve("lib/starter.jar");
        List<String> command = LauncherCommand.of(RankJvm.java().toString(), "-jar", starter.toString());
        command.addAll(List.of("-np", "" + plan.ranks(), "-D" + LaunchConfig.VARIABLE + "=" + config.encode()));
        int jvmsOnHost = 1;
        if (plan.hosts().isPresent()) {
            Set<String> names = plan.hosts().get().slots().keySet();
            Path machines = Files.write(Files.createTempFile("machines", ""), names);
            machines.toFile().deleteOnExit();
            command.addAll(List.of("-dev", "niodev", "-machinesfile", machines.toString()));
            jvmsOnHost = Math.ceilDiv(plan.ranks(), names.size());
        }
        command.addAll(plan.jvm().arguments(jvmsOnHost));
        ProcessBuilder process = plan.process(command, config);
        // The starter runs the first java on PATH.
        process.environment().merge("PATH", "" + RankJvm.java().getParent(), (old, jdk) -> jdk + ":" + old);
        supervisor.start("mpjrun", process);
    }
}
