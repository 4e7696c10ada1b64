package auricle.simulation.output;

import auricle.monitor.Monitor;
import auricle.simulation.setup.Geometry;
import auricle.store.OutputFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How one run of a case is to be made, beside what the case says.
 *
 * @param destination empty if the case is only to be checked
 * @param transport names the communicator in the summary
 * @param watchers make further monitors, once the geometry is known
 */
public record RunOptions(
        Optional<Destination> destination,
        String transport,
        Deadline deadline,
        List<Function<Geometry, Monitor>> watchers) {
    /** Does all that can refuse a case, and writes nothing. */
    public static RunOptions check() {
        return new RunOptions(Optional.empty(), "", Deadline.none(), List.of());
    }

    /**
     * The folder of a run.
     *
     * @param folder empty for a new one under {@code results}, named after the case
     * @param earlier what is to become of an earlier run in the folder
     */
    public record Destination(Optional<Path> folder, String caseName, OutputFolder.Earlier earlier) {
        /** The folder of the run that is to be resumed, if one is. */
        Optional<Path> resumed() {
            return folder.filter(_ -> earlier == OutputFolder.Earlier.RESUMED);
        }
    }
}
