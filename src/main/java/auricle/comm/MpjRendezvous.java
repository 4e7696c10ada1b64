package auricle.comm;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Tells the ranks of MPJ Express's niodev device each other's ports, as mpjrun and its daemons otherwise would. */
final class MpjRendezvous implements AutoCloseable {
    /** Longer messages wait for their receiver. MPJ Express's own default. */
    private static final int EAGER_BYTES = 131_072;

    private record Peer(Socket socket, String address) {}

    private final int size;
    private final Listener listener;
    private final SortedMap<Integer, Peer> peers = new TreeMap<>();

    MpjRendezvous(int size) throws IOException {
        this.size = size;
        listener = new Listener(size);
        listener.start(this::register);
    }

    /** The second argument of {@code MPI.Init}. */
    String configuration() {
        return "#Number of Processes;" + size + ";#Protocol Switch Limit;" + EAGER_BYTES + ";#Server Name;"
                + listener.host() + ";#Server Port;" + listener.port();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void register(Socket caller, DataInputStream in) throws IOException {
        in.readUTF();
        int writePort = in.readInt();
        int readPort = in.readInt();
        int rank = in.readInt();
        if (rank >= 0 && rank < size) {
            String host = caller.getInetAddress().getHostAddress();
            add(rank, new Peer(caller, host + "@" + readPort + "@" + writePort + "@" + rank + "@0"));
        }
    }

    private synchronized void add(int rank, Peer peer) throws IOException {
        if (peers.putIfAbsent(rank, peer) != null || peers.size() < size) {
            return;
        }
        listener.stopListening();
        String all = peers.values().stream().map(Peer::address).collect(Collectors.joining(";"));
        for (Peer each : peers.values()) {
            new DataOutputStream(each.socket().getOutputStream()).writeUTF("#Peer Information;" + all);
        }
    }
}
