package auricle.simulation.output;

import auricle.comm.Communicator;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Decides when a run must checkpoint and stop: on request, or before a wall-time limit. Each rank has its own instance.
 */
public final class Deadline {
    /** The ranks poll the deadline about this often, to avoid a reduction on every step. */
    private static final double POLL_SECONDS = 0.2;

    /** A checkpoint that has not been timed is taken to cost this many steps. */
    private static final int STEPS_PER_CHECKPOINT = 10;

    private static final double EXIT_SECONDS = 1;

    private final BooleanSupplier requested;
    private final double limit;
    private final double[] status = new double[3];
    private long lastNanos;
    private int interval = 1;
    private int stepsSince = -1;

    /**
     * Creates a deadline whose wall-time limit counts from the start of the process.
     *
     * @param requested stops all ranks once it is true on any of them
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

    /**
     * Collective. Tests, before a step, whether the run must stop. The first step is always allowed, so that a chain of
     * short jobs makes progress.
     */
    public boolean isReached(Communicator comm, double checkpointSeconds) {
        long now = System.nanoTime();
        if (++stepsSince == 0) {
            lastNanos = now;
        }
        if (stepsSince < interval) {
            return false;
        }
        double stepSeconds = (now - lastNanos) * 1e-9 / interval;
        double reserve = 2 * (checkpointSeconds > 0 ? checkpointSeconds : STEPS_PER_CHECKPOINT * stepSeconds);
        status[0] = requested.getAsBoolean() ? 1 : 0;
        status[1] = stepSeconds;
        status[2] = now * 1e-9 + 2 * interval * stepSeconds + reserve + EXIT_SECONDS - limit;
        comm.allReduce(Communicator.Reduction.MAX, status, status.length);
        interval = (int) Math.clamp(POLL_SECONDS / status[1], 1, 2.0 * interval);
        stepsSince = 0;
        lastNanos = now;
        return status[0] > 0 || status[2] > 0;
    }
}
