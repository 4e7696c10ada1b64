package auricle.comm.launch;

import auricle.comm.Communicator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A way for ranks to exchange messages, together with how they start and end. Each implementation has its own package.
 * Those whose ranks are processes extend {@link ProcessTransport}.
 */
public interface Transport {
    /** Returns the value of {@code --mpi} that selects this transport, which summary.json repeats. */
    String name();

    /** Tells whether this transport can honour the placement. Without {@code --mpi}, the first that can is used. */
    boolean supports(Placement placement);

    /**
     * Starts the ranks, and returns once all have ended. The first failure of a rank aborts the others, and is thrown.
     *
     * @param body runs on the ranks that are in this process; other processes reach it through the request's JVM
     * @throws BadInputException if the request does not suit this transport, or the transport is not installed
     */
    void run(JobRequest request, Consumer<Communicator> body);

    /**
     * Returns this process's session if it was started as a rank of this transport. It does not communicate yet.
     *
     * @param arguments the arguments of the main method
     * @param config present if a {@link Supervisor} started the job, and then always for this transport
     */
    Optional<RankSession> findSession(List<String> arguments, Optional<LaunchConfig> config);
}
