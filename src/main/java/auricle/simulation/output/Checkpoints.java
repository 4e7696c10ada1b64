package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.casefile.NurbsSpec;
import auricle.casefile.read.CaseReader;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.simulation.Setup;
import auricle.simulation.setup.ConductionSystem;
import auricle.simulation.setup.RunLog;
import auricle.store.CheckpointReader;
import auricle.store.CheckpointWriter;
import auricle.store.FieldSeries;
import auricle.store.MeshStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Saves a run at the steps that its case asks for, and finds the state that a run begins from. */
public final class Checkpoints {
    private static final String FACTS = "case/facts";

    private final Case problem;
    private final Setup setup;
    private final Communicator comm;
    private final MeshFingerprint mesh;
    private final OutputSchedule schedule;
    private double seconds;

    /** Collective. */
    public Checkpoints(Case problem, Setup setup) {
        this.problem = problem;
        this.setup = setup;
        comm = setup.subdomain().comm();
        mesh = MeshFingerprint.of(
                setup.subdomain(),
                !(problem.mesh().source() instanceof NurbsSpec nurbs
                        && nurbs.laplace().isPresent()));
        schedule = new OutputSchedule(problem.checkpoint().every(), problem.time());
    }

    /** Collective. Restores the tissue and the maps from a folder's checkpoint, which it returns, if there is one. */
    public Optional<CheckpointReader> resume(Path folder, RunLog observer) {
        Path file = folder.resolve(CheckpointWriter.FILE);
        if (!comm.any(comm.rank() == 0 && Files.exists(file))) {
            if (comm.rank() == 0) {
                requireRestartable(folder);
            }
            observer.warn(folder + " has no checkpoint, so the run begins at t = 0.");
            return Optional.empty();
        }
        CheckpointReader saved = new CheckpointReader(file, setup.subdomain());
        mesh.require(saved, false, problem.mesh().place());
        String facts = saved.text(FACTS);
        if (comm.rank() == 0) {
            problem.facts().requireSame(facts, folder);
        }
        comm.barrier();
        setup.tissue().restore(saved);
        setup.measures().maps().restore(saved);
        String time = Numbers.brief(setup.tissue().time()) + " ms";
        if (setup.tissue().steps() > problem.time().steps()) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    "cannot resume: the checkpoint is at " + time + ", after time.end",
                    "Raise time.end.");
        }
        FieldSeries.requireFiles(folder, Frames.NAME, saved);
        if (setup.network().isPresent()) {
            FieldSeries.requireFiles(folder, ConductionSystem.PREFIX + Frames.NAME, saved);
        }
        observer.note("Resuming from " + time);
        return Optional.of(saved);
    }

    /** Collective. Gives the cells the voltage and states of the run that the case names, if it names one. */
    public void startFromOther() {
        problem.checkpoint().startFrom().ifPresent(start -> {
            Path file = Files.isDirectory(start.path()) ? start.path().resolve(CheckpointWriter.FILE) : start.path();
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(
                        start.place(),
                        "there is no checkpoint " + file,
                        "Name the folder of a run that set checkpoint.every.");
            }
            CheckpointReader saved = new CheckpointReader(file, setup.subdomain());
            mesh.require(saved, true, start.place());
            setup.tissue().adopt(saved, start.place());
            setup.network().ifPresent(network -> network.adopt(saved, start.place()));
        });
    }

    /** Whether one is due at a step. The last step has one too, so that the run can be extended. */
    public boolean isDue(int step) {
        return schedule.count() > 0 && (step == problem.time().steps() || schedule.includes(step));
    }

    /** Collective. */
    public void save(MeshStore store, Recorder... recorders) {
        long began = System.nanoTime();
        setup.tissue().checkStates();
        CheckpointWriter saved = new CheckpointWriter(store);
        mesh.save(saved);
        saved.text(FACTS, problem.facts().toJson());
        saved.text("case/toml", problem.resolvedToml());
        setup.tissue().save(saved);
        setup.measures().maps().save(saved);
        for (Recorder recorder : recorders) {
            recorder.save(saved);
        }
        saved.write();
        seconds = (System.nanoTime() - began) * 1e-9;
    }

    /** What the last one took; 0 before the first. */
    public double seconds() {
        return seconds;
    }

    /** Beginning again may replace only an unfinished run of the same case. */
    private void requireRestartable(Path folder) {
        if (Files.exists(folder.resolve("summary.json"))) {
            throw new BadInputException(
                    SourceLocation.of(folder),
                    "cannot resume: the run has finished, and left no checkpoint",
                    "Run it again with --overwrite, and set checkpoint.every so that it can be extended.");
        }
        Path earlier = folder.resolve("case.toml");
        if (Files.exists(earlier)) {
            problem.facts()
                    .requireSame(
                            CaseReader.read(earlier, List.of(), Optional.empty())
                                    .facts()
                                    .toJson(),
                            folder);
        }
    }
}
