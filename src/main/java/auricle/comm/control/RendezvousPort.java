package auricle.comm.control;

import auricle.comm.RunFailedException;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A port that ranks call as they start. Each caller has a thread, so a silent one holds up no other. */
public final class RendezvousPort implements AutoCloseable {
    /** Names this host to the others, where its own name does not. */
    static final String HOST = "AURICLE_HOST";

    public static final String LOOPBACK = InetAddress.getLoopbackAddress().getHostAddress();

    public interface Handler {
        void serve(Socket caller, DataInputStream in) throws IOException;
    }

    private final ServerSocket server;
    private final List<Socket> callers = new CopyOnWriteArrayList<>();

    private final String host;

    private RendezvousPort(ServerSocket server, String host) {
        this.server = server;
        this.host = host;
    }

    /** On loopback alone, unless ranks are remote. */
    public static RendezvousPort open(int ranks, boolean remote) throws IOException {
        return open(ranks, remote ? hostName() : LOOPBACK);
    }

    /** @param host the name that callers are to use; any but loopback's opens the port on every interface */
    public static RendezvousPort open(int ranks, String host) throws IOException {
        InetAddress only = host.equals(LOOPBACK) ? InetAddress.getLoopbackAddress() : null;
        return new RendezvousPort(new ServerSocket(0, 2 * ranks, only), host);
    }

    public static String hostName() {
        String chosen = System.getenv().getOrDefault(HOST, "");
        try {
            return chosen.isEmpty() ? InetAddress.getLocalHost().getHostName() : chosen;
        } catch (IOException e) {
            throw new RunFailedException("This host's name is unknown to the network (" + e.getMessage() + "). Set "
                    + HOST + " to its address.");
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
                    Socket caller = server.accept();
                    callers.add(caller);
                    Thread.startVirtualThread(() -> serve(handler, caller));
                }
            } catch (IOException e) {
                // The port was closed.
            }
        });
    }

    /** Takes no more callers, but keeps those that it has. */
    public void stopListening() throws IOException {
        server.close();
    }

    @Override
    public void close() throws IOException {
        stopListening();
        for (Socket caller : callers) {
            caller.close();
        }
    }

    private static void serve(Handler handler, Socket caller) {
        try {
            handler.serve(caller, new DataInputStream(caller.getInputStream()));
        } catch (IOException e) {
            // A stranger, or a rank that died, which the supervisor learns from its process.
        }
    }
}
