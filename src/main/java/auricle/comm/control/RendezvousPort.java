package auricle.comm.control;

import auricle.comm.RunFailedException;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A TCP port that ranks connect to as they start. Each client has a thread, so a silent one holds up no other. */
public final class RendezvousPort implements AutoCloseable {
    /** This variable gives the address of this host where the others cannot resolve its name. */
    static final String HOST_VARIABLE = "AURICLE_HOST";

    public static final String LOOPBACK = InetAddress.getLoopbackAddress().getHostAddress();

    public interface Handler {
        void serve(Socket client, DataInputStream in) throws IOException;
    }

    private final ServerSocket server;
    private final List<Socket> clients = new CopyOnWriteArrayList<>();

    private final String host;

    private RendezvousPort(ServerSocket server, String host) {
        this.server = server;
        this.host = host;
    }

    /** Listens on loopback alone, unless ranks are remote. */
    public static RendezvousPort open(int ranks, boolean remote) throws IOException {
        return open(ranks, remote ? hostName() : LOOPBACK);
    }

    /** Listens on every interface, unless the host name that clients will use is the loopback address. */
    public static RendezvousPort open(int ranks, String host) throws IOException {
        InetAddress bindAddress = host.equals(LOOPBACK) ? InetAddress.getLoopbackAddress() : null;
        return new RendezvousPort(new ServerSocket(0, 2 * ranks, bindAddress), host);
    }

    public static String hostName() {
        String chosen = System.getenv().getOrDefault(HOST_VARIABLE, "");
        try {
            return chosen.isEmpty() ? InetAddress.getLocalHost().getHostName() : chosen;
        } catch (IOException e) {
            throw new RunFailedException("This host's name is unknown to the network (" + e.getMessage() + "). Set "
                    + HOST_VARIABLE + " to its address.");
        }
    }

    String host() {
        return host;
    }

    public int port() {
        return server.getLocalPort();
    }

    public void start(Handler handler) {
        Thread.startVirtualThread(() -> {
            try {
                while (true) {
                    Socket client = server.accept();
                    clients.add(client);
                    Thread.startVirtualThread(() -> serve(handler, client));
                }
            } catch (IOException e) {
                // The port was closed.
            }
        });
    }

    /** Accepts no more clients, but keeps those that it has. */
    public void stopListening() throws IOException {
        server.close();
    }

    @Override
    public void close() throws IOException {
        stopListening();
        for (Socket client : clients) {
            client.close();
        }
    }

    private static void serve(Handler handler, Socket client) {
        try {
            handler.serve(client, new DataInputStream(client.getInputStream()));
        } catch (IOException e) {
            // The client is no rank, or it died, which the supervisor learns from its process.
        }
    }
}
