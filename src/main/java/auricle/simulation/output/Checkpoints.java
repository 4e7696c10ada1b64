package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.monitor.Monitor;
import auricle.monitor.OutputSchedule;
import auricle.monitor.Outputs;
import auricle.monitor.RunLog;
import auricle.monitor.Solution;
import auricle.monitor.Summary;
import auricle.partition.Subdomain;
import auricle.simulation.setup.Geometry;
import auricle.simulation.setup.MeshFingerprint;
import auricle.store.CheckpointReader;
import auricle.store.CheckpointWriter;
import auricle.store.FieldSeries;
import auricle.tissue.discrete.State;
import auricle.tissue.time.TimeIntegrator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Saves a run at the steps that its case asks for and at its deadline, and restores a run that is resumed. */
final class Checkpoints implements Monitor {
    static final Outputs OUTPUTS = Outputs.of(CheckpointWriter.OUTPUT);

    private static final String FINGERPRINT = "case/facts";

    private final Case problem;
    private final Subdomain subdomain;
    private final Communicator comm;
    private final TimeIntegrator integrator;
    private final State state;
    private final Measures measures;
    private final Deadline deadline;
    private final RunLog log;
    private final MeshFingerprint mesh;
    private final OutputSchedule schedule;
    private final int lastStep;
    private @Nullable Double resumedAt;
    private int firstStep;
    private boolean stops;

    /** This is the duration of the last checkpoint, or 0 before the first. */
    private double seconds;

    /** Collective. */
    Checkpoints(
            Case problem,
            Geometry geometry,
            TimeIntegrator integrator,
            State state,
            Measures measures,
            Deadline deadline,
            RunLog log) {
        this.problem = problem;
        this.integrator = integrator;
        this.state = state;
        this.measures = measures;
        this.deadline = deadline;
        this.log = log;
        subdomain = geometry.subdomain();
        comm = subdomain.comm();
        mesh = MeshFingerprint.of(subdomain, problem.mesh());
        schedule = problem.time().schedule(problem.checkpoint().every());
        lastStep = problem.time().steps();
    }

    /** Collective. Restores the state and the measures from a folder's checkpoint, if it has one. */
    void resume(Path folder) {
        Path file = folder.resolve(CheckpointWriter.FILE);
        if (!comm.any(comm.rank() == 0 && Files.exists(file))) {
            if (comm.rank() == 0) {
                requireRestartable(folder);
            }
            log.warn(folder + " has no checkpoint, so the run begins at t = 0.");
            return;
        }
        CheckpointReader saved = new CheckpointReader(file, subdomain);
        mesh.require(saved, false, problem.mesh().location());
        String fingerprint = saved.text(FINGERPRINT);
        if (comm.rank() == 0) {
            problem.fingerprint().requireSame(fingerprint, folder);
        }
        comm.barrier();
        state.restore(saved);
        measures.monitor().restore(saved);
        String time = Numbers.brief(state.time());
        if (state.step() > lastStep) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    "cannot resume: the checkpoint is at " + time + " ms, after time.end",
                    "Raise time.end.");
        }
        FieldSeries.requireFiles(folder, saved);
        log.note("Resuming from " + time + " ms");
        resumedAt = Double.valueOf(time);
        firstStep = state.step();
    }

    boolean isResumed() {
        return resumedAt != null;
    }

    /** The last step has a checkpoint too, so that the run can be extended. */
    @Override
    public void record(Solution solution) {
        int step = solution.step();
        stops = step < lastStep && deadline.isReached(comm, seconds);
        if (stops || (step > firstStep && schedule.count() > 0 && (step == lastStep || schedule.includes(step)))) {
            write();
        }
    }

    @Override
    public boolean stopsRun() {
        return stops;
    }

    @Override
    public void finish() {
        if (stops) {
            log.note("Stopped at " + Numbers.brief(state.time())
                    + " ms, with a checkpoint. To go on, add: --resume --out "
                    + measures.mesh().store().folder());
        }
    }

    @Override
    public void summarise(Summary summary) {
        summary.put("resumed_at", resumedAt);
    }

    private void write() {
        long began = System.nanoTime();
        integrator.checkFinite(state);
        CheckpointWriter saved = new CheckpointWriter(measures.mesh().store());
        mesh.save(saved);
        saved.text(FINGERPRINT, problem.fingerprint().toJson());
        saved.text("case/toml", problem.resolvedToml());
        state.save(saved);
        measures.monitor().save(saved);
        saved.write();
        seconds = (System.nanoTime() - began) * 1e-9;
    }

    /**
     * Checks that the folder may be started again from t = 0, which replaces only an unfinished run of the same case.
     */
    private void requireRestartable(Path folder) {
        if (Files.exists(folder.resolve(Summary.FILE))) {
            throw new BadInputException(
                    SourceLocation.of(folder),
                    "cannot resume: the run has finished, and left no checkpoint",
                    "Run it again with --overwrite, and set checkpoint.every so that it can be extended.");
        }
        Path earlier = folder.resolve(RunOutput.CASE_FILE);
        if (Files.exists(earlier)) {
            String fingerprint = CaseReader.read(earlier, List.of(), Optional.empty())
                    .fingerprint()
                    .toJson();
            problem.fingerprint().requireSame(fingerprint, folder);
        }
    }
}
