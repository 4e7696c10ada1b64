package auricle.comm.threads;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** How one thread rank waits for the others: it spins, then yields its core, then sleeps until it is woken. */
final class SpinWaiter {
    /** These spins take some tens of microseconds, about the cost of sleeping and being woken. */
    private static final int SPINS = 1000;

    private static final long OVERSUBSCRIBED_YIELD_NANOS = 200_000;

    /** An idle virtual core can take milliseconds to wake. Its peers would fall asleep meanwhile, and so on in turn. */
    private static final long DEDICATED_YIELD_NANOS = 20_000_000;

    /** Unwinds a rank after another has failed. It is an error, so that no handler of exceptions delays it. */
    private static final class RankAborted extends Error {
        private static final long serialVersionUID = 1;

        RankAborted() {
            super("another rank failed", null, false, false);
        }
    }

    private final int spins;
    private final long yieldNanos;
    private final BooleanSupplier jobFailed;
    private volatile @Nullable Thread sleeper;

    SpinWaiter(boolean hasOwnCore, BooleanSupplier jobFailed) {
        this.spins = hasOwnCore ? SPINS : 0;
        this.yieldNanos = hasOwnCore ? DEDICATED_YIELD_NANOS : OVERSUBSCRIBED_YIELD_NANOS;
        this.jobFailed = jobFailed;
    }

    /** Returns once the counter has reached the target. Whoever raises it there must then call {@link #wake}. */
    void await(PaddedCounter counter, long target) {
        for (int spin = 0; counter.get() < target; spin++) {
            if (spin == spins) {
                yieldThenPark(counter, target);
                return;
            }
            Thread.onSpinWait();
        }
    }

    void wake() {
        LockSupport.unpark(sleeper);
    }

    @SuppressWarnings("ThreadPriorityCheck") // Yielding only saves time; no result depends on it.
    private void yieldThenPark(PaddedCounter counter, long target) {
        long start = System.nanoTime();
        while (counter.get() < target && System.nanoTime() - start < yieldNanos) {
            Thread.yield();
        }
        // The sleeper is published before the counter is read again, so that no wake-up is lost.
        sleeper = Thread.currentThread();
        while (counter.get() < target) {
            if (jobFailed.getAsBoolean()) {
                throw new RankAborted();
            }
            LockSupport.park(this);
        }
        sleeper = null;
    }
}
