package auricle.comm.launch;

import auricle.comm.Communicator;
import auricle.comm.control.ControlConnection;
import auricle.comm.control.ExitStatus;
import auricle.comm.control.FailureMonitor;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * This process as one rank of a job that a {@link Supervisor}, mpjrun, mpirun or srun started. Without a supervisor,
 * rank 0 runs the {@link FailureMonitor}.
 */
public final class RankProcess {
    private static @Nullable RankProcess current;

    private final Transport transport;
    private final RankSession session;
    private final List<String> arguments;
    private final boolean supervised;
    private final ControlConnection control;
    private @Nullable Communicator comm;

    private RankProcess(
            Transport transport,
            RankSession session,
            List<String> args,
            Optional<LaunchConfig> config,
            Consumer<String> showFailure) {
        this.transport = transport;
        this.session = session;
        arguments = args.subList(session.launcherArgumentCount(), args.size());
        supervised = config.isPresent();
        control = config.isPresent()
                ? new ControlConnection(config.get().monitor(), session.rank(), () -> {})
                : RankZeroMonitor.connect(communicator(), session, showFailure);
    }

    /** Returns the result of {@link #join}. */
    public static Optional<RankProcess> current() {
        return Optional.ofNullable(current);
    }

    /**
     * Joins the job that this process was started in, if any.
     *
     * @param transports the candidates, of which the first that finds a session is used
     * @param args the arguments of the main method
     * @param showFailure prints the job's one message of failure, if that falls to this rank
     */
    public static Optional<RankProcess> join(
            List<Transport> transports, List<String> args, Consumer<String> showFailure) {
        Optional<LaunchConfig> config = LaunchConfig.current();
        for (Transport transport : transports) {
            if (config.isPresent() && !config.get().transport().equals(transport.name())) {
                continue;
            }
            Optional<RankSession> session = transport.findSession(args, config);
            if (session.isPresent()) {
                current = new RankProcess(transport, session.get(), args, config, showFailure);
                break;
            }
        }
        return current();
    }

    public Transport transport() {
        return transport;
    }

    /** Returns the user's arguments, without any that the launcher added. */
    public List<String> arguments() {
        return arguments;
    }

    public boolean isSupervised() {
        return supervised;
    }

    /** The first call is collective. */
    public Communicator communicator() {
        if (comm == null) {
            comm = session.connect();
        }
        return comm;
    }

    /** Collective. Leaves the transport after a success. */
    public void finish() {
        session.finish();
    }

    /** Reports the outcome, and never returns. A failure aborts the job, and the process halts when the job ends. */
    public void exit(ExitStatus outcome) {
        control.reportAndWait(outcome);
    }
}
