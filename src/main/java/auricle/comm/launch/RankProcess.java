package auricle.comm.launch;

import auricle.comm.Communicator;
import auricle.comm.MessageCommunicator;
import auricle.comm.RunFailedException;
import auricle.comm.control.ControlConnection;
import auricle.comm.control.ExitStatus;
import auricle.comm.control.FailureMonitor;
import auricle.comm.control.RendezvousPort;
import auricle.comm.mpi.Mpi;
import auricle.comm.mpi.MpiCommunicator;
import auricle.comm.mpi.MpiLibrary;
import auricle.comm.mpj.MpjTransport;
import auricle.comm.mpj.MpjRendezvous;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * This process as one rank of a job that a {@link Supervisor}, mpjrun, mpirun or srun started. Without a supervisor,
 * rank 0 keeps the {@link FailureMonitor}.
 */
public final class RankProcess {
    private static final Set<String> MPJ_DEVICES = Set.of("smpdev", "niodev");

    /** The rank, the configuration and the device, which mpjrun puts before the user's arguments. */
    private static final int MPJ_ARGUMENTS = 3;

    private static @Nullable RankProcess current;

    private final List<String> arguments;
    private final boolean overMpj;
    private final Supplier<MessageCommunicator> connection;
    private @Nullable MessageCommunicator comm;
    private @Nullable ControlConnection lifeline;

    private RankProcess(List<String> arguments, boolean overMpj, Supplier<MessageCommunicator> connection) {
        this.arguments = arguments;
        this.overMpj = overMpj;
        this.connection = connection;
    }

    /** Present once {@link #join} has found a job. */
    public static Optional<RankProcess> current() {
        return Optional.ofNullable(current);
    }

    /**
     * Joins the job that this process was started in, if any.
     *
     * @param args those of the main method
     * @param show prints the job's one message of failure, if that falls to this rank
     */
    public static Optional<RankProcess> join(List<String> args, Consumer<String> show) {
        Optional<LaunchConfig> invitation = LaunchConfig.current();
        RankProcess member;
        int rank;
        String server = "";
        if (args.size() >= MPJ_ARGUMENTS && args.get(0).matches("\\d{1,9}") && MPJ_DEVICES.contains(args.get(2))) {
            String[] own = args.subList(0, MPJ_ARGUMENTS).toArray(String[]::new);
            rank = Integer.parseInt(own[0]);
            server = MpjRendezvous.server(own[1]);
            member = new RankProcess(args.subList(MPJ_ARGUMENTS, args.size()), true, () -> MpjTransport.joinMpjrun(own));
        } else if (invitation.isPresent()) {
            LaunchConfig given = invitation.get();
            rank = given.rank() >= 0
                    ? given.rank()
                    : LauncherEnvironment.of(System.getenv()).orElseThrow().rank();
            member = given.library() == LaunchConfig.Library.MPJ
                    ? new RankProcess(args, true, () -> MpjTransport.join(given.forRank(rank)))
                    : new RankProcess(args, false, () -> joinNative(given.size()));
        } else {
            LauncherEnvironment task =
                    LauncherEnvironment.toJoin(System.getenv()).orElse(null);
            if (task == null) {
                return Optional.empty();
            }
            rank = task.rank();
            member = new RankProcess(args, false, () -> joinNative(task.size()));
        }
        member.lifeline = invitation.isPresent()
                ? new ControlConnection(
                        ControlConnection.Ticket.parse(invitation.get().ticket()), rank, () -> {})
                : watchByRankZero(member.communicator(), server, show);
        current = member;
        return current();
    }

    /** The user's arguments. */
    public List<String> arguments() {
        return arguments;
    }

    /** Whether the messages go through MPJ Express, and not a native library. */
    public boolean overMpj() {
        return overMpj;
    }

    public boolean supervised() {
        return LaunchConfig.current().isPresent();
    }

    /** The first call is collective. */
    public Communicator communicator() {
        if (comm == null) {
            comm = connection.get();
        }
        return comm;
    }

    /** Collective. Leaves the transport after a success. */
    public void finish() {
        if (comm != null) {
            comm.finish();
        }
    }

    /** Reports the outcome, and never returns. The process ends with the job. */
    public void end(ExitStatus outcome) {
        Objects.requireNonNull(lifeline).end(outcome);
    }

    private static MessageCommunicator joinNative(int size) {
        Mpi mpi = new Mpi();
        if (mpi.size() != size) {
            throw new RunFailedException(size + " ranks were started, but the MPI library sees " + mpi.size()
                    + ". Give srun the --mpi option that suits the library, or set " + MpiLibrary.VARIABLE
                    + " to the library that suits the launcher.");
        }
        return new MpiCommunicator(mpi);
    }

    private static ControlConnection watchByRankZero(Communicator comm, String mpjServer, Consumer<String> show) {
        int place = place().hashCode();
        boolean remote = comm.min(place) != comm.max(place);
        String ticket = "";
        if (comm.rank() == 0) {
            FailureMonitor watch = new FailureMonitor(comm.size(), listen(comm.size(), remote, mpjServer));
            ticket = watch.ticket().text();
            Thread.ofPlatform().name("watch").daemon().start(() -> {
                ExitStatus outcome = watch.await();
                if (outcome.failed()) {
                    show.accept(outcome.message());
                }
                watch.order(outcome.status());
            });
        }
        ticket = new String(comm.broadcast(ticket.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
        return new ControlConnection(ControlConnection.Ticket.parse(ticket), comm.rank(), () -> {
            if (comm.rank() == 1) {
                show.accept(FailureMonitor.loss(0));
            }
        });
    }

    /** Under mpjrun, ranks know each other by the addresses from which they call it. No packet is sent to learn it. */
    private static RendezvousPort listen(int size, boolean remote, String mpjServer) {
        try {
            if (!remote || mpjServer.isEmpty()) {
                return RendezvousPort.open(size, remote);
            }
            try (DatagramSocket route = new DatagramSocket()) {
                route.connect(new InetSocketAddress(mpjServer, 1));
                return RendezvousPort.open(size, route.getLocalAddress().getHostAddress());
            }
        } catch (IOException e) {
            throw new RunFailedException("Rank 0 cannot listen for the other ranks: " + e + ".");
        }
    }

    /** The same for ranks that share a loopback interface. */
    private static String place() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                    + Files.readSymbolicLink(Path.of("/proc/self/ns/net"));
        } catch (IOException notLinux) {
            return RendezvousPort.hostName();
        }
    }
}
