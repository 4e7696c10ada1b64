package auricle.comm.threads;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The memory that the thread ranks of one job share. */
final class ThreadJob {
    private record Route(long channel, int sender, int receiver) {}

    private final List<SpinWaiter> threads;
    private final List<SortedMap<Integer, byte[]>> inboxes;
    private final double[][][] contributions;
    private final Map<Route, Mailbox> halfOpen = new ConcurrentHashMap<>();
    private final PaddedCounter arrivals = new PaddedCounter();
    private volatile @Nullable Throwable failure;

    ThreadJob(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("a job needs at least one rank, not " + size);
        }
        boolean coreEach = size <= Runtime.getRuntime().availableProcessors();
        threads = Stream.generate(() -> new SpinWaiter(coreEach, () -> failure != null))
                .limit(size)
                .toList();
        inboxes = Stream.<SortedMap<Integer, byte[]>>generate(ConcurrentSkipListMap::new)
                .limit(size)
                .toList();
        contributions = new double[2][size][0];
    }

    int size() {
        return threads.size();
    }

    SortedMap<Integer, byte[]> inbox(int rank) {
        return inboxes.get(rank);
    }

    /** Every rank's terms of a reduction. Two sets take turns, since no rank gets two meetings ahead of another. */
    double[][] contributions(long meeting) {
        return contributions[(int) (meeting & 1)];
    }

    /** Returns once all ranks have come to this meeting. They are counted from 1. */
    void meet(int rank, long meeting) {
        long everyone = meeting * size();
        if (arrivals.increment() == everyone) {
            wakeAll();
        } else {
            threads.get(rank).await(arrivals, everyone);
        }
    }

    /** Called once from each end; the first to come makes the pipe. */
    Mailbox pipe(long channel, int sender, int receiver, int length) {
        Route route = new Route(channel, sender, receiver);
        Mailbox fresh = new Mailbox(threads.get(sender), threads.get(receiver), length);
        Mailbox waiting = halfOpen.putIfAbsent(route, fresh);
        if (waiting == null) {
            return fresh;
        }
        halfOpen.remove(route);
        if (waiting.length() != length) {
            throw new IllegalArgumentException("the two ends of " + route + " differ in length");
        }
        return waiting;
    }

    /** Keeps the first failure, and ends every rank at its next wait. */
    synchronized void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
        wakeAll();
    }

    @Nullable
    Throwable failure() {
        return failure;
    }

    private void wakeAll() {
        for (int rank = 0; rank < size(); rank++) {
            threads.get(rank).wake();
        }
    }
}
