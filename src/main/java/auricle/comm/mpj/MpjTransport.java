package auricle.comm.mpj;

import auricle.comm.launch.LaunchConfig;
import auricle.comm.launch.LaunchMethod;
import auricle.comm.launch.LaunchPlan;
import auricle.comm.launch.LocalLauncher;
import auricle.comm.launch.ProcessTransport;
import auricle.comm.launch.RankSession;
import auricle.comm.launch.Rendezvous;
import auricle.comm.launch.Scheduler;
import auricle.comm.launch.SrunLauncher;
import auricle.comm.launch.SshLauncher;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The transport over MPJ Express. Unless mpjrun starts the ranks, it needs none of that library's daemons. */
public final class MpjTransport extends ProcessTransport {
    /** The addresses of all ranks must fit one string of 64 KiB. */
    private static final int MAX_RANKS = 1024;

    public MpjTransport() {
        super(MAX_RANKS, new LocalLauncher(), new SshLauncher(), new SrunLauncher(), new MpjrunLauncher());
    }

    @Override
    public String name() {
        return "mpj";
    }

    @Override
    public Optional<RankSession> findSession(List<String> arguments, Optional<LaunchConfig> config) {
        return MpjrunSession.find(arguments).or(() -> config.map(DaemonlessSession::new));
    }

    @Override
    protected LaunchMethod defaultMethod(boolean hasHostFile) {
        if (hasHostFile) {
            return LaunchMethod.SSH;
        }
        return Scheduler.isMultiHostSlurmJob() ? LaunchMethod.SRUN : LaunchMethod.LOCAL;
    }

    @Override
    protected Map<String, String> locateLibrary() {
        Path home = MpjInstallation.home()
                .orElseThrow(() -> new BadInputException(
                        SourceLocation.of("--mpi " + name()),
                        "MPJ Express was not found",
                        "Set MPJ_HOME to the folder that holds lib/mpj.jar and conf/mpjexpress.conf,"
                                + " or unset it and run launch/tools."));
        return Map.of(MpjInstallation.HOME_VARIABLE, home.toString());
    }

    /** The mpjrun launcher has a rendezvous of its own. */
    @Override
    protected Rendezvous openRendezvous(LaunchPlan plan) throws IOException {
        return plan.launcher().method() == LaunchMethod.MPJRUN
                ? Rendezvous.NONE
                : new MpjRendezvous(plan.ranks(), plan.remote());
    }
}
