package auricle.comm.control;

import auricle.comm.RunFailedException;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import jdk.net.ExtendedSocketOptions;

/**
 * A rank process's connection to the {@link FailureMonitor} over its job. The rank sends its outcome up the line. It halts when
 * told to, or when the line closes, which the system sees to however the watch ends.
 */
public final class ControlConnection {
    /** Down the line comes this request to save and stop, or an exit status. */
    static final int STOP = 255;

    private static final int CONNECT_MILLIS = 20_000;

    /** Time for the watch to name a dead peer, which is the usual cause of an error in a library. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    /** Where a watch listens, and the secret that it asks for. */
    public record Ticket(String host, int port, String secret) {
        public static Ticket parse(String text) {
            String[] fields = text.split(",", -1);
            return new Ticket(fields[0], Integer.parseInt(fields[1]), fields[2]);
        }

        public String text() {
            return host + "," + port + "," + secret;
        }
    }

    private final Socket socket = new Socket();
    private final DataOutputStream line;

    /** @param orphaned runs before the halt, if the watch is lost */
    public ControlConnection(Ticket ticket, int rank, Runnable orphaned) {
        try {
            socket.connect(new InetSocketAddress(ticket.host(), ticket.port()), CONNECT_MILLIS);
            tune(socket);
            line = new DataOutputStream(socket.getOutputStream());
            line.writeUTF(ticket.secret());
            line.writeInt(rank);
        } catch (IOException e) {
            throw new RunFailedException("Rank " + rank + " cannot reach port " + ticket.port() + " of "
                    + ticket.host() + " (" + e + "). Set " + RendezvousPort.HOST
                    + " to a name or address of that host which the others can reach.");
        }
        Thread.ofPlatform().name("lifeline").daemon().start(() -> obey(orphaned));
    }

    /** A host that dies closes no connection. The system's probes find it within 30 s. */
    static void tune(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
            socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 10);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 5);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 4);
        }
    }

    /** The failure of a library call, held back so that a better explanation may come first. */
    public static RunFailedException afterGrace(String message) {
        LockSupport.parkNanos(GRACE.toNanos());
        return new RunFailedException(message);
    }

    /** Reports the outcome and never returns: a rank that left early would make its peers fail too. */
    public synchronized void end(ExitStatus outcome) {
        System.out.flush();
        System.err.flush();
        try {
            byte[] message = outcome.message().getBytes(StandardCharsets.UTF_8);
            line.writeInt(outcome.status());
            line.writeInt(message.length);
            line.write(message);
        } catch (IOException e) {
            // The thread that reads the line finds it broken as well.
        }
        while (true) {
            LockSupport.park(this);
        }
    }

    private void obey(Runnable orphaned) {
        int order = -1;
        try {
            while ((order = socket.getInputStream().read()) == STOP) {
                StopSignal.raise();
            }
        } catch (IOException e) {
            order = -1;
        } finally {
            if (order < 0) {
                orphaned.run();
            }
            Runtime.getRuntime().halt(order < 0 ? 1 : order);
        }
    }
}
