package auricle.comm.launch;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntSupplier;

/**
 * The job that a command asks a {@link Transport} to run.
 *
 * @param ranks the value of {@code --np}
 * @param defaultRanks the command's own choice, which is evaluated only if nothing else sets the number of ranks
 * @param jvm the command line that repeats the command in another process
 */
public record JobRequest(Optional<Integer> ranks, IntSupplier defaultRanks, Placement placement, RankJvm jvm) {
    /**
     * Returns the number of ranks. A number above the limit is refused if the user gave it, and lowered if not.
     *
     * @param slots the number of ranks that a machines file or a scheduler provides for
     */
    public int rankCount(Transport transport, OptionalInt slots, int limit) {
        if (ranks.isEmpty()) {
            return Math.clamp(slots.orElseGet(defaultRanks), 1, limit);
        }
        int count = ranks.get();
        if (count < 1 || count > limit) {
            throw new BadInputException(
                    SourceLocation.of("--np " + count),
                    "the number of ranks must be from 1 to " + limit + " with --mpi " + transport.name(),
                    "This machine has " + Runtime.getRuntime().availableProcessors() + " cores.");
        }
        return count;
    }
}
