package auricle.simulation;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.simulation.output.Deadline;
import auricle.simulation.output.Journal;
import auricle.simulation.output.Summary;
import auricle.simulation.setup.RunLog;
import auricle.store.OutputFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One rank's share of a run, by either kind of model. Every method is collective. */
public interface Job {
    /**
     * Does all that can refuse the case, and writes nothing.
     *
     * @param resume the folder of a run to go on with
     */
    static Job of(Communicator comm, Case problem, RunLog observer, Optional<Path> resume) {
        return problem.model().kind() == Case.Model.Kind.EIKONAL
                ? new EikonalJob(comm, problem, new Journal(comm, observer), resume)
                : new Simulation(comm, problem, observer, resume);
    }

    /** Whether the run goes on from a checkpoint. */
    boolean isResumed();

    /** The levels of the preconditioner of each block: dV/dt, and in a bidomain phi_e. */
    List<String> preconditioners();

    /**
     * Runs to the end, or else to the deadline, where it leaves a checkpoint and no summary.
     *
     * @param transport names the communicator in the summary
     */
    Optional<Summary> run(OutputFolder folder, String transport, Deadline deadline);
}
