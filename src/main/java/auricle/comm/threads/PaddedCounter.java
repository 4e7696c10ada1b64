package auricle.comm.threads;

import java.util.concurrent.atomic.AtomicLongArray;

/** An atomic counter with a cache line to itself, to avoid false sharing. */
final class PaddedCounter {
    private static final int MIDDLE = 8;

    private final AtomicLongArray line = new AtomicLongArray(2 * MIDDLE);

    long get() {
        return line.get(MIDDLE);
    }

    void set(long value) {
        line.set(MIDDLE, value);
    }

    long increment() {
        return line.incrementAndGet(MIDDLE);
    }
}
