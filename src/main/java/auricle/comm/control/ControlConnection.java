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
 * A rank process's TCP connection to the {@link FailureMonitor} of its job, over which it reports its outcome. The rank
 * halts when it is told to, or when the connection closes, as it does however the monitor's process ends.
 */
public final class ControlConnection {
    /** This command asks the rank to write a checkpoint and stop. Any other byte is a status to halt with. */
    static final int STOP = 255;

    private static final int CONNECT_TIMEOUT_MILLIS = 20_000;

    /** The monitor gets this long to name a dead peer, which is the usual cause of an error in a library. */
    private static final Duration GRACE_PERIOD = Duration.ofSeconds(1);

    private final Socket socket = new Socket();
    private final DataOutputStream out;

    /** Connects to the monitor. If that is lost later, {@code onMonitorLost} runs and the process halts. */
    public ControlConnection(MonitorAddress monitor, int rank, Runnable onMonitorLost) {
        try {
            socket.connect(new InetSocketAddress(monitor.host(), monitor.port()), CONNECT_TIMEOUT_MILLIS);
            configure(socket);
            out = new DataOutputStream(socket.getOutputStream());
            out.writeUTF(monitor.secret());
            out.writeInt(rank);
        } catch (IOException e) {
            throw new RunFailedException("Rank " + rank + " cannot reach port " + monitor.port() + " of "
                    + monitor.host() + " (" + e + "). Set " + RendezvousPort.HOST_VARIABLE
                    + " to a name or address of that host which the others can reach.");
        }
        Thread.ofPlatform().name("control connection").daemon().start(() -> readCommands(onMonitorLost));
    }

    /** A host that dies closes no connection. TCP keep-alive probes detect that within 30 s. */
    static void configure(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
            socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 10);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 5);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 4);
        }
    }

    /** Returns the failure of a library call after a delay, in which the monitor may report a better cause. */
    public static RunFailedException delayedFailure(String message) {
        LockSupport.parkNanos(GRACE_PERIOD.toNanos());
        return new RunFailedException(message);
    }

    /** Reports the outcome and never returns: a rank that left early would make its peers fail too. */
    public synchronized void reportAndWait(ExitStatus outcome) {
        System.out.flush();
        System.err.flush();
        try {
            byte[] message = outcome.message().getBytes(StandardCharsets.UTF_8);
            out.writeInt(outcome.status());
            out.writeInt(message.length);
            out.write(message);
        } catch (IOException e) {
            // The thread that reads commands finds the connection broken as well.
        }
        while (true) {
            LockSupport.park(this);
        }
    }

    private void readCommands(Runnable onMonitorLost) {
        int command = -1;
        try {
            while ((command = socket.getInputStream().read()) == STOP) {
                StopSignal.markReceived();
            }
        } catch (IOException e) {
            command = -1;
        } finally {
            if (command < 0) {
                onMonitorLost.run();
            }
            Runtime.getRuntime().halt(command < 0 ? 1 : command);
        }
    }
}
