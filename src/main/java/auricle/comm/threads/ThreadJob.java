package auricle.comm.threads;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shared memory of the thread ranks of one job. */
final class ThreadJob {
    private record Route(long channel, int sender, int receiver) {}

    private final List<SpinWaiter> waiters;
    private final List<SortedMap<Integer, byte[]>> inboxes;
    private final double[][][] contributions;
    private final Map<Route, Mailbox> halfOpen = new ConcurrentHashMap<>();
    private final PaddedCounter arrivals = new PaddedCounter();
    private volatile @Nullable Throwable failure;

    ThreadJob(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("a job needs at least one rank, not " + size);
        }
        boolean hasCorePerRank = size <= Runtime.getRuntime().availableProcessors();
        waiters = Stream.generate(() -> new SpinWaiter(hasCorePerRank, () -> failure != null))
                .limit(size)
                .toList();
        inboxes = Stream.<SortedMap<Integer, byte[]>>generate(ConcurrentSkipListMap::new)
                .limit(size)
                .toList();
        contributions = new double[2][size][0];
    }

    int size() {
        return waiters.size();
    }

    SortedMap<Integer, byte[]> inbox(int rank) {
        return inboxes.get(rank);
    }

    /** Returns the ranks' contributions to a reduction. Two sets alternate, as no rank gets two barriers ahead. */
    double[][] contributions(long generation) {
        return contributions[(int) (generation & 1)];
    }

    /** Returns once all ranks have reached the barrier of this generation. Generations are counted from 1. */
    void barrier(int rank, long generation) {
        long allArrived = generation * size();
        if (arrivals.increment() == allArrived) {
            wakeAll();
        } else {
            waiters.get(rank).await(arrivals, allArrived);
        }
    }

    /** Each end calls this once, and the first to come creates the mailbox. */
    Mailbox mailbox(long channel, int sender, int receiver, int length) {
        Route route = new Route(channel, sender, receiver);
        Mailbox fresh = new Mailbox(waiters.get(sender), waiters.get(receiver), length);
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

    /** Keeps the first failure, and aborts every rank at its next wait. */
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
            waiters.get(rank).wake();
        }
    }
}
