package auricle.comm.mpi;

import auricle.comm.launch.LaunchConfig;
import auricle.comm.launch.LaunchMethod;
import auricle.comm.launch.LauncherEnvironment;
import auricle.comm.launch.ProcessTransport;
import auricle.comm.launch.RankSession;
import auricle.comm.launch.SrunLauncher;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The transport over a native MPI library: Open MPI, or MPICH and its derivatives. */
public final class MpiTransport extends ProcessTransport {
    private static final int MAX_RANKS = 1 << 20;

    public MpiTransport() {
        super(MAX_RANKS, new MpirunLauncher(), new SrunLauncher());
    }

    @Override
    public String name() {
        return "native";
    }

    @Override
    public Optional<RankSession> findSession(List<String> arguments, Optional<LaunchConfig> config) {
        if (config.isPresent()) {
            return Optional.of(new MpiSession(config.get().rank(), config.get().size()));
        }
        return LauncherEnvironment.ofParallelJob(System.getenv()).map(task -> new MpiSession(task.rank(), task.size()));
    }

    @Override
    protected LaunchMethod defaultMethod(boolean hasHostFile) {
        return LaunchMethod.MPIRUN;
    }

    /** Only a rank can tell whether the library loads, since the right one depends on its launcher and its host. */
    @Override
    protected Map<String, String> locateLibrary() {
        String chosen = System.getenv(MpiLibrary.VARIABLE);
        return chosen == null ? Map.of() : Map.of(MpiLibrary.VARIABLE, chosen);
    }
}
