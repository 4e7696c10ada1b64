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
 * Holds the {@link ControlConnection} of every rank process, and so learns of the first failure or death. It knows nothing of
 * the transport, which cannot be trusted with this: MPJ Express hangs when a rank is lost.
 */
public final class FailureMonitor implements AutoCloseable {
    private static final long POLL_MILLIS = 50;

    /** Ctrl-C reaches the ranks too, and this process should have ended before it blames one. */
    private static final Duration LOSS_DELAY = Duration.ofMillis(200);

    private final int size;
    private final String secret = UUID.randomUUID().toString();
    private final RendezvousPort listener;
    private final BlockingQueue<ExitStatus> outcomes = new LinkedBlockingQueue<>();
    private final NavigableMap<Integer, Socket> lines = new TreeMap<>();
    private final List<Integer> orders = new ArrayList<>();
    private volatile boolean lost;

    public FailureMonitor(int size, RendezvousPort listener) {
        this.size = size;
        this.listener = listener;
        listener.start(this::hear);
    }

    public ControlConnection.Ticket ticket() {
        return new ControlConnection.Ticket(listener.host(), listener.port(), secret);
    }

    /** Fails the job after a delay, unless it has ended by then. */
    public void fail(Duration delay, String message) {
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> outcomes.add(ExitStatus.failure(message)));
    }

    /** Returns the first failure, or else success. Meanwhile it passes on a signal to stop. */
    public ExitStatus await() {
        try {
            for (int done = 0; done < size; ) {
                ExitStatus outcome = outcomes.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (StopSignal.received()) {
                    order(ControlConnection.STOP);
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

    /** Gives all ranks an order once, those that have yet to call too. Rank 0 is last, as it may be this process. */
    public synchronized void order(int order) {
        if (!orders.contains(order)) {
            orders.add(order);
            lines.reversed().values().forEach(line -> tell(line, order));
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void hear(Socket caller, DataInputStream in) throws IOException {
        if (!in.readUTF().equals(secret)) {
            return;
        }
        int rank = in.readInt();
        try {
            admit(rank, caller);
            int status = in.readInt();
            outcomes.add(new ExitStatus(status, new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8)));
        } catch (IOException e) {
            // A launcher that sees a rank die kills the others, which are not to blame.
            if (!lost) {
                lost = true;
                fail(LOSS_DELAY, loss(rank));
            }
        }
    }

    public static String loss(int rank) {
        return "Rank " + rank + " was killed or cut off, perhaps because its host ran out of memory.";
    }

    private synchronized void admit(int rank, Socket line) throws IOException {
        ControlConnection.tune(line);
        lines.put(rank, line);
        orders.forEach(order -> tell(line, order));
        if (lines.size() == size) {
            listener.stopListening();
        }
    }

    private static void tell(Socket line, int order) {
        try {
            line.getOutputStream().write(order);
        } catch (IOException e) {
            // That rank has ended already.
        }
    }
}
