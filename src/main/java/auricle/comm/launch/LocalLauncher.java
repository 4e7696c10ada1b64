package auricle.comm.launch;

import java.io.IOException;
import java.util.List;

/** Starts each rank as a child of this process. */
public final class LocalLauncher implements Launcher {
    @Override
    public LaunchMethod method() {
        return LaunchMethod.LOCAL;
    }

    @Override
    public void checkHosts(boolean hasHostFile) {
        method().refuseHostFile(hasHostFile);
    }

    @Override
    public void start(LaunchPlan plan, LaunchConfig config, Supervisor supervisor) throws IOException {
        List<String> command = plan.jvm().command(plan.ranks());
        for (int rank = 0; rank < plan.ranks(); rank++) {
            supervisor.start("Rank " + rank, plan.process(command, config.forRank(rank)));
        }
    }
}
