package auricle.comm.threads;

import java.util.concurrent.atomic.AtomicLongArray;

/** A number that threads share, with a cache line to itself so that polling it slows no other work. */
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
