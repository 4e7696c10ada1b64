package auricle.simulation.output;

import auricle.comm.Communicator;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** When a run must save itself and stop: on request, or before a limit of wall time. One for each rank. */
public final class Deadline {
    /** The ranks confer about this often, rather than spend a reduction on every step. */
    private static final double CONFER_SECONDS = 0.2;

    /** A checkpoint that has not been timed is taken to cost this many steps. */
    private static final int STEPS_A_CHECKPOINT = 10;

    private static final double EXIT_SECONDS = 1;

    private final BooleanSupplier requested;
    private final double limit;
    private final double[] findings = new double[3];
    private long lastNanos;
    private int interval = 1;
    private int stepsSince = -1;

    /**
     * The limit counts from the start of the process.
     *
     * @param requested true on any one rank stops them all
     */
    public Deadline(BooleanSupplier requested, Optional<Duration> walltime) {
        this.requested = requested;
        double spent =
                walltime.isEmpty() ? 0 : ManagementFactory.getRuntimeMXBean().getUptime() * 1e-3;
        limit = walltime.map(time -> System.nanoTime() * 1e-9 + time.toMillis() * 1e-3 - spent)
                .orElse(Double.POSITIVE_INFINITY);
    }

    public static Deadline none() {
        return new Deadline(() -> false, Optional.empty());
    }

    /** Collective, and called before each step. It allows the first, so that a chain of short jobs gets on. */
    public boolean isReached(Communicator comm, double checkpointSeconds) {
        long now = System.nanoTime();
        if (++stepsSince == 0) {
            lastNanos = now;
        }
        if (stepsSince < interval) {
            return false;
        }
        double stepSeconds = (now - lastNanos) * 1e-9 / interval;
        double reserve = 2 * (checkpointSeconds > 0 ? checkpointSeconds : STEPS_A_CHECKPOINT * stepSeconds);
        findings[0] = requested.getAsBoolean() ? 1 : 0;
        findings[1] = stepSeconds;
        findings[2] = now * 1e-9 + 2 * interval * stepSeconds + reserve + EXIT_SECONDS - limit;
        comm.allReduce(Communicator.Reduction.MAX, findings, findings.length);
        interval = (int) Math.clamp(CONFER_SECONDS / findings[1], 1, 2.0 * interval);
        stepsSince = 0;
        lastNanos = now;
        return findings[0] > 0 || findings[2] > 0;
    }
}
