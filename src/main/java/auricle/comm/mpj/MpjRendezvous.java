package auricle.comm.mpj;

import auricle.comm.control.RendezvousPort;
import auricle.comm.launch.Rendezvous;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Tells the ranks of MPJ Express's niodev device each other's ports, as mpjrun and its daemons otherwise would. */
final class MpjRendezvous implements Rendezvous {
    /** Longer messages wait for their receiver. The value is MPJ Express's own default. */
    private static final int EAGER_LIMIT_BYTES = 131_072;

    private static final String SERVER = "#Server Name";

    private record Peer(Socket socket, String ports) {
        /** A rank that came over loopback is on this host, so the other reaches it where it reached this port. */
        String addressFor(Peer other) {
            InetAddress own = socket.getInetAddress();
            return (own.isLoopbackAddress() ? other.socket.getLocalAddress() : own).getHostAddress() + ports;
        }
    }

    private final int size;
    private final RendezvousPort listener;
    private final SortedMap<Integer, Peer> peers = new TreeMap<>();

    MpjRendezvous(int size, boolean remote) throws IOException {
        this.size = size;
        listener = RendezvousPort.open(size, remote);
        listener.start(this::register);
    }

    /** Returns the second argument of {@code MPI.Init}. */
    static String configuration(int size, String host, int port) {
        return "#Number of Processes;" + size + ";#Protocol Switch Limit;" + EAGER_LIMIT_BYTES + ";" + SERVER + ";"
                + host + ";#Server Port;" + port;
    }

    /** Returns the host that such a configuration names, or an empty string. */
    static String server(String configuration) {
        List<String> fields = List.of(configuration.split(";", -1));
        return fields.contains(SERVER) ? fields.get(fields.indexOf(SERVER) + 1) : "";
    }

    @Override
    public int port() {
        return listener.port();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void register(Socket client, DataInputStream in) throws IOException {
        in.readUTF();
        int writePort = in.readInt();
        int readPort = in.readInt();
        int rank = in.readInt();
        if (rank >= 0 && rank < size) {
            add(rank, new Peer(client, "@" + readPort + "@" + writePort + "@" + rank + "@0"));
        }
    }

    private synchronized void add(int rank, Peer peer) throws IOException {
        if (peers.putIfAbsent(rank, peer) != null || peers.size() < size) {
            return;
        }
        listener.stopListening();
        for (Peer each : peers.values()) {
            String all =
                    peers.values().stream().map(other -> other.addressFor(each)).collect(Collectors.joining(";"));
            new DataOutputStream(each.socket().getOutputStream()).writeUTF("#Peer Information;" + all);
        }
    }
}
