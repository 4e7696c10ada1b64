package auricle.comm.launch;

import auricle.comm.control.ExitStatus;
import auricle.comm.control.FailureMonitor;
import auricle.comm.control.RendezvousPort;
import auricle.comm.mpj.MpjRendezvous;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Starts the processes of a job, keeps the {@link FailureMonitor} over its ranks, and leaves no process behind. */
public final class Supervisor {
    /** A rank's own line tells more than the exit of a process, so it gets time to speak first. */
    private static final Duration EXIT_DELAY = Duration.ofMillis(500);

    private static final Duration TIME_TO_END = Duration.ofSeconds(4);
    private static final Duration POLL = Duration.ofMillis(10);

    /** A way to start ranks. */
    public interface Starter {
        /** Whether the ranks may be on other hosts than this. */
        boolean remote();

        /** Starts the processes that are, or that start, the ranks; each rank must be given its invitation. */
        void start(LaunchConfig invitation, Processes processes) throws IOException;
    }

    /** Takes each process as it is started. */
    public interface Processes {
        /** The name is for the message if the process ends early. */
        Process start(String name, ProcessBuilder command) throws IOException;
    }

    private final FailureMonitor watch;
    private final List<Process> processes = new ArrayList<>();

    private Supervisor(FailureMonitor watch) {
        this.watch = watch;
    }

    /** Returns the first failure, or else success, once no process is left. */
    public static ExitStatus run(int ranks, LaunchConfig.Library library, Starter starter) {
        boolean remote = starter.remote();
        try (FailureMonitor watch = new FailureMonitor(ranks, RendezvousPort.open(ranks, remote));
                MpjRendezvous rendezvous =
                        library == LaunchConfig.Library.MPJ ? new MpjRendezvous(ranks, remote) : null) {
            int port = rendezvous == null ? 0 : rendezvous.port();
            return new Supervisor(watch)
                    .supervise(
                            starter,
                            new LaunchConfig(
                                    library, ranks, -1, port, watch.ticket().text()));
        } catch (IOException e) {
            return ExitStatus.failure("The ranks could not be started: " + e.getMessage());
        }
    }

    private ExitStatus supervise(Starter starter, LaunchConfig invitation) throws IOException {
        try {
            starter.start(invitation, this::start);
            return watch.await();
        } finally {
            endAll();
        }
    }

    private Process start(String name, ProcessBuilder command) throws IOException {
        Process process = command.start();
        processes.add(process);
        // No rank exits by itself before the job has ended, so any exit that is heard is a death.
        var _ = process.onExit()
                .thenRun(() -> watch.fail(
                        EXIT_DELAY, name + " ended before the run did, with status " + process.exitValue() + "."));
        return process;
    }

    /** The ranks leave with status 0, so that their launcher has nothing to add to this process's one message. */
    private void endAll() {
        List<ProcessHandle> all = new ArrayList<>();
        processes.forEach(process -> all.add(process.toHandle()));
        Set<ProcessHandle> children = Set.copyOf(all);
        ProcessHandle.current()
                .descendants()
                .filter(process -> descends(process, children))
                .forEach(all::add);
        watch.order(0);
        awaitEnd(all);
        all.forEach(ProcessHandle::destroyForcibly);
        awaitEnd(all);
    }

    private static boolean descends(ProcessHandle process, Set<ProcessHandle> ancestors) {
        return process.parent()
                .filter(parent -> ancestors.contains(parent) || descends(parent, ancestors))
                .isPresent();
    }

    private void awaitEnd(List<ProcessHandle> all) {
        long deadline = System.nanoTime() + TIME_TO_END.toNanos();
        while (System.nanoTime() - deadline < 0
                && (processes.stream().anyMatch(Process::isAlive)
                        || all.stream().anyMatch(Supervisor::runs))) {
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    /** An orphan that has ended counts as alive until the system collects it, but has no command. */
    private static boolean runs(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
