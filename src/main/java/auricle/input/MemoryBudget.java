package auricle.input;

import java.nio.file.Path;
import java.util.function.Function;

/** Limits the memory that reading one file may allocate. The size of a compressed file is no bound on its content. */
public final class MemoryBudget {
    /** An array of doubles is copied twice on its way into a mesh. */
    private static final int PEAK_BYTES_PER_NUMBER = 3 * Double.BYTES;

    /** This many numbers of any kind still fit into one array of bytes. */
    private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE / Double.BYTES - 1;

    private final Path file;
    private final long heap = Runtime.getRuntime().maxMemory();
    private long allocated;

    private MemoryBudget(Path file) {
        this.file = file;
    }

    /** Runs a reader with a new budget. If it exhausts the heap all the same, that too is reported as bad input. */
    public static <T> T spend(Path file, Function<MemoryBudget, T> reader) {
        var budget = new MemoryBudget(file);
        try {
            return reader.apply(budget);
        } catch (OutOfMemoryError _) {
            throw budget.beyondHeap("its content is");
        }
    }

    /** Returns the product of counts, saturating at the largest long. */
    public static long product(long... counts) {
        double product = 1;
        for (long count : counts) {
            product *= (double) count;
        }
        return (long) product;
    }

    /** Allocates an array and charges it to the budget. Error messages call it {@code what}. */
    public double[] take(long count, String what) {
        require(count, what);
        allocated += count;
        return new double[(int) count];
    }

    /** Refuses an array for which there would be no room. */
    public void require(long count, String what) {
        String subject = what + ", with " + Numbers.counted(count, "number") + ", is";
        if (count < 0 || count > MAX_ARRAY_LENGTH) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    subject + " beyond the limit of " + MAX_ARRAY_LENGTH + " an array",
                    "Check the count.");
        }
        if (count > heap / PEAK_BYTES_PER_NUMBER || allocated + count > heap / Float.BYTES) {
            throw beyondHeap(subject);
        }
    }

    private BadInputException beyondHeap(String subject) {
        return new BadInputException(
                SourceLocation.of(file),
                subject + " beyond the limit of a heap of " + (heap >> 20) + " MB",
                "Check the file or, if the mesh is that large, give Java more memory with -Xmx.");
    }
}
