package auricle.comm.launch;

import auricle.comm.control.ExitStatus;
import auricle.comm.control.FailureMonitor;
import auricle.comm.control.RendezvousPort;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Starts the processes of a job, runs the {@link FailureMonitor} of its ranks, and leaves no process behind. */
public final class Supervisor {
    /** A rank's own report says more than the exit of its process, so the report gets this long to arrive first. */
    private static final Duration EXIT_DELAY = Duration.ofMillis(500);

    private static final Duration EXIT_TIMEOUT = Duration.ofSeconds(4);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(10);

    private final FailureMonitor monitor;
    private final List<Process> processes = new ArrayList<>();

    private Supervisor(FailureMonitor monitor) {
        this.monitor = monitor;
    }

    /** Returns the first failure, or else success, once no process is left. */
    static ExitStatus run(ProcessTransport transport, LaunchPlan plan) {
        int ranks = plan.ranks();
        try (FailureMonitor monitor = new FailureMonitor(ranks, RendezvousPort.open(ranks, plan.remote()));
                Rendezvous rendezvous = transport.openRendezvous(plan)) {
            LaunchConfig config = new LaunchConfig(transport.name(), ranks, -1, rendezvous.port(), monitor.address());
            return new Supervisor(monitor).supervise(plan, config);
        } catch (IOException e) {
            return ExitStatus.failure("The ranks could not be started: " + e.getMessage());
        }
    }

    /** Starts a process of the job. If it ends early, the job fails with a message that gives this name. */
    public Process start(String name, ProcessBuilder command) throws IOException {
        Process process = command.start();
        processes.add(process);
        // No rank exits by itself before the job has ended, so any earlier exit is a failure.
        var _ = process.onExit()
                .thenRun(() -> monitor.failAfter(
                        EXIT_DELAY, name + " ended before the run did, with status " + process.exitValue() + "."));
        return process;
    }

    private ExitStatus supervise(LaunchPlan plan, LaunchConfig config) throws IOException {
        try {
            plan.launcher().start(plan, config, this);
            return monitor.await();
        } finally {
            terminateAll();
        }
    }

    /** The ranks exit with status 0, so that their launcher adds nothing to this process's one message. */
    private void terminateAll() {
        List<ProcessHandle> all = new ArrayList<>();
        processes.forEach(process -> all.add(process.toHandle()));
        Set<ProcessHandle> children = Set.copyOf(all);
        ProcessHandle.current()
                .descendants()
                .filter(process -> isDescendant(process, children))
                .forEach(all::add);
        monitor.haltRanks(0);
        awaitExit(all);
        all.forEach(ProcessHandle::destroyForcibly);
        awaitExit(all);
    }

    private static boolean isDescendant(ProcessHandle process, Set<ProcessHandle> ancestors) {
        return process.parent()
                .filter(parent -> ancestors.contains(parent) || isDescendant(parent, ancestors))
                .isPresent();
    }

    private void awaitExit(List<ProcessHandle> all) {
        long deadline = System.nanoTime() + EXIT_TIMEOUT.toNanos();
        while (System.nanoTime() - deadline < 0
                && (processes.stream().anyMatch(Process::isAlive)
                        || all.stream().anyMatch(Supervisor::isRunning))) {
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
    }

    /** A zombie counts as alive until the system reaps it, but it has no command. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
