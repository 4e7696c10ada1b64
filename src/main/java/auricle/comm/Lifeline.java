package auricle.comm;

import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * A rank process's connection to its {@link Supervisor}. The rank sends its outcome up the line, and halts when the
 * line closes, which the system sees to however the supervisor ends.
 */
public final class Lifeline {
    /** What a rank needs to find its supervisor. It travels in the environment, which other users cannot read. */
    record Ticket(int rank, String host, int port, String secret) {
        static final String VARIABLE = "AURICLE_RANK";

        static Ticket parse(String text) {
            String[] fields = text.split(" ", -1);
            return new Ticket(Integer.parseInt(fields[0]), fields[1], Integer.parseInt(fields[2]), fields[3]);
        }

        String text() {
            return rank + " " + host + " " + port + " " + secret;
        }
    }

    private static final Optional<Lifeline> CURRENT = Optional.ofNullable(System.getenv(Ticket.VARIABLE))
            .map(Ticket::parse)
            .map(Lifeline::connect);

    private final int rank;
    private final DataOutputStream line;

    private Lifeline(int rank, DataOutputStream line) {
        this.rank = rank;
        this.line = line;
    }

    /** Present if a supervisor started this process. The first call connects. */
    public static Optional<Lifeline> current() {
        return CURRENT;
    }

    /** Reports the outcome and never returns: a rank that left early would make its peers fail too. */
    public synchronized void end(Outcome outcome) {
        System.out.flush();
        System.err.flush();
        try {
            byte[] message = outcome.message().getBytes(StandardCharsets.UTF_8);
            line.writeInt(outcome.status());
            line.writeInt(message.length);
            line.write(message);
        } catch (IOException e) {
            throw halt();
        }
        while (true) {
            LockSupport.park(this);
        }
    }

    int rank() {
        return rank;
    }

    private static Lifeline connect(Ticket ticket) {
        try {
            Socket socket = new Socket(ticket.host(), ticket.port());
            socket.setTcpNoDelay(true);
            DataOutputStream line = new DataOutputStream(socket.getOutputStream());
            line.writeUTF(ticket.secret());
            Thread.ofPlatform().name("lifeline").daemon().start(() -> haltOnClose(socket));
            return new Lifeline(ticket.rank(), line);
        } catch (IOException e) {
            throw halt();
        }
    }

    private static void haltOnClose(Socket socket) {
        try (socket) {
            socket.getInputStream().readAllBytes();
        } catch (IOException e) {
            // A broken line means the same as a closed one.
        } finally {
            halt();
        }
    }

    /** The status says nothing: the supervisor has the outcome already, or is gone. */
    private static Error halt() {
        Runtime.getRuntime().halt(1);
        return new AssertionError();
    }
}
