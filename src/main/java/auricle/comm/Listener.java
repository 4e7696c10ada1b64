package auricle.comm;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A loopback port that ranks call as they start. Each caller has a thread, so a silent one holds up no other. */
final class Listener implements AutoCloseable {
    interface Handler {
        void serve(Socket caller, DataInputStream in) throws IOException;
    }

    private final ServerSocket server;
    private final List<Socket> callers = new CopyOnWriteArrayList<>();

    Listener(int ranks) throws IOException {
        server = new ServerSocket(0, 2 * ranks, InetAddress.getLoopbackAddress());
    }

    String host() {
        return server.getInetAddress().getHostAddress();
    }

    int port() {
        return server.getLocalPort();
    }

    void start(Handler handler) {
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
    void stopListening() throws IOException {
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
