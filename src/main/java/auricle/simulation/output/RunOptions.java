package auricle.simulation.output;

import auricle.monitor.Monitor;
import auricle.simulation.setup.Geometry;
import auricle.store.OutputFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The options of one run that are not part of its case.
 *
 * @param destination empty if the case is only to be checked
 * @param transport names the communicator in the summary
 * @param watchers factories of further monitors, which are called once the geometry is known
 */
public record RunOptions(
        Optional<Destination> destination,
        String transport,
        Deadline deadline,
        List<Function<Geometry, Monitor>> watchers) {
    /** Returns the options of a dry run, which makes every check on a case and writes nothing. */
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
        /** Returns the folder of the run to resume, if there is one. */
        Optional<Path> resumed() {
            return folder.filter(_ -> earlier == OutputFolder.Earlier.RESUMED);
        }
    }
}
