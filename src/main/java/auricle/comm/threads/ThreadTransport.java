package auricle.comm.threads;

import auricle.comm.Communicator;
import auricle.comm.launch.JobRequest;
import auricle.comm.launch.LaunchConfig;
import auricle.comm.launch.Placement;
import auricle.comm.launch.RankSession;
import auricle.comm.launch.Transport;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** The transport whose ranks are threads of this JVM. It needs no library and no launcher. */
public final class ThreadTransport implements Transport {
    public static final String NAME = "threads";

    private static final int MAX_RANKS = 4096;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean supports(Placement placement) {
        return placement.isDefault();
    }

    @Override
    public void run(JobRequest request, Consumer<Communicator> body) {
        if (!supports(request.placement())) {
            throw new BadInputException(
                    SourceLocation.of("--mpi " + NAME), "--hosts and --start are for processes", "Use mpj or native.");
        }
        ThreadRanks.run(request.rankCount(this, OptionalInt.empty(), MAX_RANKS), body);
    }

    /** No process is ever started as a thread rank. */
    @Override
    public Optional<RankSession> findSession(List<String> arguments, Optional<LaunchConfig> config) {
        return Optional.empty();
    }
}
