package auricle.comm.mpj;

import auricle.comm.Communicator;
import auricle.comm.control.RendezvousPort;
import auricle.comm.launch.RankSession;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A rank that mpjrun started. The components are the arguments that mpjrun puts before the user's. */
record MpjrunSession(int rank, String configuration, String device) implements RankSession {
    private static final int ARGUMENT_COUNT = 3;
    private static final Set<String> DEVICES = Set.of("smpdev", "niodev");

    static Optional<RankSession> find(List<String> args) {
        return args.size() >= ARGUMENT_COUNT && args.get(0).matches("\\d{1,9}") && DEVICES.contains(args.get(2))
                ? Optional.of(new MpjrunSession(Integer.parseInt(args.get(0)), args.get(1), args.get(2)))
                : Optional.empty();
    }

    /** Uses the copy of the library that mpjrun has put on the class path. */
    @Override
    public Communicator connect() {
        ClassLoader library = MpjrunSession.class.getClassLoader();
        return new MpjCommunicator(Mpj.init(library, String.valueOf(rank), configuration, device));
    }

    @Override
    public int launcherArgumentCount() {
        return ARGUMENT_COUNT;
    }

    /** Ranks know each other by the addresses from which they reach mpjrun. No packet is sent to learn this one. */
    @Override
    public String hostAddress() throws IOException {
        String server = MpjRendezvous.server(configuration);
        if (server.isEmpty()) {
            return RendezvousPort.hostName();
        }
        try (DatagramSocket route = new DatagramSocket()) {
            route.connect(new InetSocketAddress(server, 1));
            return route.getLocalAddress().getHostAddress();
        }
    }
}
