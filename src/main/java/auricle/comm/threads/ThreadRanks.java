package auricle.comm.threads;

import auricle.comm.Communicator;
import auricle.comm.RunFailedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs a program on ranks that are threads of this JVM. */
public final class ThreadRanks {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(250);

    /** A rank notices a failure only when it next waits. One that is deep in work of its own is left behind. */
    private static final int POLLS_AFTER_FAILURE = 8;

    private ThreadRanks() {}

    /** Returns each rank's result, by rank. If one fails, all are aborted and the first failure is thrown as it is. */
    public static <T> List<T> call(int ranks, Function<Communicator, T> program) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(ranks);
        run(ranks, comm -> results.set(comm.rank(), program.apply(comm)));
        return IntStream.range(0, ranks).mapToObj(results::get).toList();
    }

    /** Works like {@link #call}, for a program without a result. */
    public static void run(int ranks, Consumer<Communicator> program) {
        ThreadJob job = new ThreadJob(ranks);
        List<Thread> threads = new ArrayList<>();
        try {
            for (int rank = 0; rank < ranks; rank++) {
                Communicator comm = new ThreadCommunicator(job, rank);
                threads.add(Thread.ofPlatform()
                        .name("rank " + rank)
                        .daemon()
                        .uncaughtExceptionHandler((thread, failure) -> job.fail(failure))
                        .start(() -> program.accept(comm)));
            }
        } catch (OutOfMemoryError noMoreThreads) {
            job.fail(noMoreThreads);
        }
        awaitEnd(job, threads);
        switch (job.failure()) {
            case null -> {}
            case RuntimeException failure -> throw failure;
            case Error failure -> throw failure;
            case Throwable failure -> throw new IllegalStateException(failure);
        }
    }

    /** Returns a communicator of the calling thread alone, like {@code MPI_COMM_SELF}. */
    public static Communicator alone() {
        return new ThreadCommunicator(new ThreadJob(1), 0);
    }

    private static void awaitEnd(ThreadJob job, List<Thread> threads) {
        try {
            int pollsLeft = POLLS_AFTER_FAILURE;
            for (Thread thread : threads) {
                while (pollsLeft > 0 && !thread.join(POLL_INTERVAL)) {
                    pollsLeft -= job.failure() == null ? 0 : 1;
                }
            }
        } catch (InterruptedException e) {
            job.fail(new RunFailedException("The run was interrupted."));
            Thread.currentThread().interrupt();
        }
    }
}
