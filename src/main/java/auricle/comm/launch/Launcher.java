package auricle.comm.launch;

import java.io.IOException;
import java.util.OptionalInt;

/** Starts the rank processes of a job by one {@link LaunchMethod}. */
public interface Launcher {
    LaunchMethod method();

    /** Refuses a machines file that this launcher cannot use, or the lack of one that it needs. */
    default void checkHosts(boolean hasHostFile) {}

    /** Tells whether a scheduler may place ranks on other hosts even without a machines file. */
    default boolean usesScheduledHosts() {
        return false;
    }

    /** Returns the number of tasks that a scheduler has allotted to this launcher. */
    default OptionalInt scheduledRanks() {
        return OptionalInt.empty();
    }

    /** Starts the ranks, or the program that starts them, through the supervisor. Each rank must get the config. */
    void start(LaunchPlan plan, LaunchConfig config, Supervisor supervisor) throws IOException;
}
