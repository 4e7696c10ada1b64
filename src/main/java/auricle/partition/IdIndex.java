package auricle.partition;

import java.util.Arrays;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A global-to-local map, which numbers the distinct global ids in ascending order. */
final class IdIndex {
    private final long[] ids;

    IdIndex(LongStream numbers) {
        long[] all = numbers.toArray();
        Arrays.sort(all);
        ids = IntStream.range(0, all.length)
                .filter(k -> k == 0 || all[k] != all[k - 1])
                .mapToLong(k -> all[k])
                .toArray();
    }

    /** Returns the map from each of a list's distinct ids to its position in the list. */
    static LongToIntFunction positions(long[] list) {
        IdIndex index = new IdIndex(Arrays.stream(list));
        int[] positions = new int[list.length];
        for (int k = 0; k < list.length; k++) {
            positions[index.of(list[k])] = k;
        }
        return id -> positions[index.of(id)];
    }

    long[] ids() {
        return ids;
    }

    int of(long id) {
        return Arrays.binarySearch(ids, id);
    }
}
