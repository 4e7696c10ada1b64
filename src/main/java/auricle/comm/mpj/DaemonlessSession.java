package auricle.comm.mpj;

import auricle.comm.Communicator;
import auricle.comm.RunFailedException;
import auricle.comm.control.RendezvousPort;
import auricle.comm.launch.LaunchConfig;
import auricle.comm.launch.RankSession;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A rank that loads MPJ Express itself, and finds its peers through the supervisor's {@link MpjRendezvous}. */
record DaemonlessSession(LaunchConfig config) implements RankSession {
    @Override
    public int rank() {
        return config.rank();
    }

    @Override
    public Communicator connect() {
        Path home = MpjInstallation.home()
                .orElseThrow(() -> new RunFailedException(
                        "Rank " + rank() + " cannot find MPJ Express. It must be in the same folder on every host."));
        String host = config.monitor().host();
        String configuration = MpjRendezvous.configuration(config.size(), host, config.rendezvousPort());
        try {
            MpjLoader library = new MpjLoader(home, host.equals(RendezvousPort.LOOPBACK));
            return new MpjCommunicator(Mpj.init(library, String.valueOf(rank()), configuration, "niodev"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
