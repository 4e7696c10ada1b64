package auricle.comm.launch;

import auricle.comm.Communicator;
import auricle.comm.RunFailedException;
import auricle.comm.control.ControlConnection;
import auricle.comm.control.ExitStatus;
import auricle.comm.control.FailureMonitor;
import auricle.comm.control.MonitorAddress;
import auricle.comm.control.RendezvousPort;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Runs the {@link FailureMonitor} on rank 0, for a job that the cluster's own launcher started. */
final class RankZeroMonitor {
    private RankZeroMonitor() {}

    /** Collective. Starts the monitor, and connects every rank to it. If rank 0 is lost, rank 1 reports that. */
    static ControlConnection connect(Communicator comm, RankSession session, Consumer<String> showFailure) {
        int network = networkIdentity().hashCode();
        boolean remote = comm.min(network) != comm.max(network);
        String own = comm.rank() == 0
                ? start(comm.size(), remote, session, showFailure).encode()
                : "";
        String address = new String(comm.broadcast(own.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
        return new ControlConnection(MonitorAddress.decode(address), comm.rank(), () -> {
            if (comm.rank() == 1) {
                showFailure.accept(FailureMonitor.lostRankMessage(0));
            }
        });
    }

    private static MonitorAddress start(int size, boolean remote, RankSession session, Consumer<String> showFailure) {
        FailureMonitor monitor;
        try {
            String host = remote ? session.hostAddress() : RendezvousPort.LOOPBACK;
            monitor = new FailureMonitor(size, RendezvousPort.open(size, host));
        } catch (IOException e) {
            throw new RunFailedException("Rank 0 cannot listen for the other ranks: " + e + ".");
        }
        Thread.ofPlatform().name("failure monitor").daemon().start(() -> {
            ExitStatus outcome = monitor.await();
            if (outcome.failed()) {
                showFailure.accept(outcome.message());
            }
            monitor.haltRanks(outcome.status());
        });
        return monitor.address();
    }

    /** Returns a text that is equal on ranks that have the same loopback interface. */
    private static String networkIdentity() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                    + Files.readSymbolicLink(Path.of("/proc/self/ns/net"));
        } catch (IOException notLinux) {
            return RendezvousPort.hostName();
        }
    }
}
