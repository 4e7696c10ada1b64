package auricle.partition;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Growing lists of numbers, one for each rank. */
final class Buckets {
    private final IntStream.Builder[] lists;
    private final int[] latest;

    Buckets(int ranks) {
        lists = new IntStream.Builder[ranks];
        Arrays.setAll(lists, _ -> IntStream.builder());
        latest = new int[ranks];
        Arrays.fill(latest, -1);
    }

    /** Adds a number, unless it is the last that this rank got. */
    void add(int rank, int number) {
        if (latest[rank] != number) {
            latest[rank] = number;
            lists[rank].add(number);
        }
    }

    /** Returns a rank's list. It may be called only once for each rank. */
    int[] take(int rank) {
        return lists[rank].build().toArray();
    }
}
