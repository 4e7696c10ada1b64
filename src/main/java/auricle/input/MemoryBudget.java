package auricle.input;

import java.nio.file.Path;
import java.util.function.Function;

/** Keeps what one file unpacks to within the heap. Where data are compressed, the file's size is no bound. */
public final class MemoryBudget {
    /** An array of doubles is copied twice on its way into a mesh. */
    private static final int BYTES_IN_PASSING = 3 * Double.BYTES;

    /** So many numbers of any kind still fit into one array of bytes. */
    private static final int LONGEST = Integer.MAX_VALUE / Double.BYTES - 1;

    private final Path file;
    private final long heap = Runtime.getRuntime().maxMemory();
    private long taken;

    private MemoryBudget(Path file) {
        this.file = file;
    }

    /** Runs a reader. Should it fill the heap in spite of the allowance, that too is a fault of the file. */
    public static <T> T spend(Path file, Function<MemoryBudget, T> reader) {
        var allowance = new MemoryBudget(file);
        try {
            return reader.apply(allowance);
        } catch (OutOfMemoryError _) {
            throw allowance.beyondHeap("its content is");
        }
    }

    /** A product of counts, which stops at the largest long. */
    public static long product(long... counts) {
        double product = 1;
        for (long count : counts) {
            product *= (double) count;
        }
        return (long) product;
    }

    /** Room for an array, which messages call {@code what}. */
    public double[] take(long count, String what) {
        require(count, what);
        taken += count;
        return new double[(int) count];
    }

    /** Refuses an array for which there would be no room. */
    public void require(long count, String what) {
        String subject = what + ", with " + Numbers.counted(count, "number") + ", is";
        if (count < 0 || count > LONGEST) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    subject + " beyond the limit of " + LONGEST + " an array",
                    "Check the count.");
        }
        if (count > heap / BYTES_IN_PASSING || taken + count > heap / Float.BYTES) {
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
