package auricle.comm.control;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * Holds the {@link ControlConnection} of every rank process, and so learns of the first failure or death. It is
 * independent of the transport, because MPJ Express hangs when a rank is lost.
 */
public final class FailureMonitor implements AutoCloseable {
    private static final long POLL_MILLIS = 50;

    /** Ctrl-C reaches the ranks too, and this process should have ended before it blames one. */
    private static final Duration LOSS_DELAY = Duration.ofMillis(200);

    private final int size;
    private final String secret = UUID.randomUUID().toString();
    private final RendezvousPort listener;
    private final BlockingQueue<ExitStatus> outcomes = new LinkedBlockingQueue<>();
    private final NavigableMap<Integer, Socket> connections = new TreeMap<>();
    private final List<Integer> commands = new ArrayList<>();
    private volatile boolean rankLost;

    public FailureMonitor(int size, RendezvousPort listener) {
        this.size = size;
        this.listener = listener;
        listener.start(this::serve);
    }

    public MonitorAddress address() {
        return new MonitorAddress(listener.host(), listener.port(), secret);
    }

    /** Fails the job after a delay, unless it has ended by then. */
    public void failAfter(Duration delay, String message) {
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> outcomes.add(ExitStatus.failure(message)));
    }

    /** Returns the first failure, or else success. Meanwhile it forwards SIGTERM to the ranks. */
    public ExitStatus await() {
        try {
            for (int done = 0; done < size; ) {
                ExitStatus outcome = outcomes.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (StopSignal.received()) {
                    sendToAll(ControlConnection.STOP);
                }
                if (outcome == null) {
                    continue;
                }
                if (outcome.failed()) {
                    return outcome;
                }
                done++;
            }
            return ExitStatus.DONE;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return ExitStatus.failure("The run was interrupted.");
        }
    }

    /** Makes every rank process halt with this status. */
    public void haltRanks(int status) {
        sendToAll(status);
    }

    /** Sends a command once, also to ranks that connect later. Rank 0 is last, as it may be this process. */
    private synchronized void sendToAll(int command) {
        if (!commands.contains(command)) {
            commands.add(command);
            connections.reversed().values().forEach(connection -> send(connection, command));
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void serve(Socket connection, DataInputStream in) throws IOException {
        if (!in.readUTF().equals(secret)) {
            return;
        }
        int rank = in.readInt();
        try {
            register(rank, connection);
            int status = in.readInt();
            outcomes.add(new ExitStatus(status, new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8)));
        } catch (IOException e) {
            // A launcher that sees a rank die kills the others, which are not to blame.
            if (!rankLost) {
                rankLost = true;
                failAfter(LOSS_DELAY, lostRankMessage(rank));
            }
        }
    }

    public static String lostRankMessage(int rank) {
        return "Rank " + rank + " was killed or cut off, perhaps because its host ran out of memory.";
    }

    private synchronized void register(int rank, Socket connection) throws IOException {
        ControlConnection.configure(connection);
        connections.put(rank, connection);
        commands.forEach(command -> send(connection, command));
        if (connections.size() == size) {
            listener.stopListening();
        }
    }

    private static void send(Socket connection, int command) {
        try {
            connection.getOutputStream().write(command);
        } catch (IOException e) {
            // That rank has ended already.
        }
    }
}
