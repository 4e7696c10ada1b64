package auricle.comm;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Starts one process a rank, and ends them all at the first failure or death. It knows nothing of the transport, which
 * cannot be trusted with this: MPJ Express hangs when a rank is lost.
 */
final class Supervisor {
    /** The JVM exits with 128 plus the number of the signal that ended it. */
    private static final int SIGNALLED = 128;

    private static final int SIGINT = 2;
    private static final int SIGKILL = 9;

    private final int size;
    private final String secret = UUID.randomUUID().toString();
    private final BlockingQueue<Outcome> outcomes = new LinkedBlockingQueue<>();
    private final AtomicInteger connected = new AtomicInteger();
    private final List<Process> processes = new ArrayList<>();

    private Supervisor(int size) {
        this.size = size;
    }

    /** Returns the first failure, or else success, once no process is left. Each must open its {@link Lifeline}. */
    static Outcome run(int ranks, ProcessBuilder command) throws IOException {
        return new Supervisor(ranks).supervise(command);
    }

    private Outcome supervise(ProcessBuilder command) throws IOException {
        try (Listener lifelines = new Listener(size)) {
            lifelines.start((caller, in) -> hear(lifelines, in));
            for (int rank = 0; rank < size && outcomes.stream().noneMatch(Outcome::failed); rank++) {
                start(command, new Lifeline.Ticket(rank, lifelines.host(), lifelines.port(), secret));
            }
            for (int done = 0; done < size; done++) {
                Outcome outcome = outcomes.take();
                if (outcome.failed()) {
                    return outcome;
                }
            }
            return Outcome.DONE;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Outcome.failure("The run was interrupted.");
        } finally {
            processes.forEach(Process::destroyForcibly);
            processes.forEach(process -> process.onExit()
                    .completeOnTimeout(process, 5, TimeUnit.SECONDS)
                    .join());
        }
    }

    private void start(ProcessBuilder command, Lifeline.Ticket ticket) throws IOException {
        command.environment().put(Lifeline.Ticket.VARIABLE, ticket.text());
        Process process = command.start();
        processes.add(process);
        // No rank exits by itself before the job has ended, so any exit that is heard is a death.
        var _ = process.onExit().thenRun(() -> outcomes.add(death(ticket.rank(), process.exitValue())));
    }

    private void hear(Listener lifelines, DataInputStream in) throws IOException {
        if (!in.readUTF().equals(secret)) {
            return;
        }
        if (connected.incrementAndGet() == size) {
            lifelines.stopListening();
        }
        int status = in.readInt();
        outcomes.add(new Outcome(status, new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8)));
    }

    private static Outcome death(int rank, int status) {
        return Outcome.failure(
                switch (status - SIGNALLED) {
                    case SIGINT -> "The run was interrupted.";
                    case SIGKILL -> "Rank " + rank + " was killed, perhaps because the machine ran out of memory.";
                    default -> "Rank " + rank + " ended unexpectedly, with status " + status + ".";
                });
    }
}
