package auricle.simulation;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.comm.TrafficMeter;
import auricle.input.Numbers;
import auricle.simulation.output.Checkpoints;
import auricle.simulation.output.Course;
import auricle.simulation.output.Deadline;
import auricle.simulation.output.Findings;
import auricle.simulation.output.Frames;
import auricle.simulation.output.Journal;
import auricle.simulation.output.NodalField;
import auricle.simulation.output.OutputSchedule;
import auricle.simulation.output.ProbeTraces;
import auricle.simulation.output.Recorder;
import auricle.simulation.output.StepWatcher;
import auricle.simulation.output.Summary;
import auricle.simulation.output.Timings;
import auricle.simulation.setup.RunLog;
import auricle.store.CheckpointReader;
import auricle.store.MeshStore;
import auricle.store.OutputFolder;
import auricle.tissue.time.Tissue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One rank's share of a run: the time loop and its output. Every method is collective. */
public final class Simulation implements Job {
    private final long began = System.nanoTime();
    private final TrafficMeter comm;
    private final Case problem;
    private final Journal observer;
    private final Setup setup;
    private final Checkpoints checkpoints;
    private final Optional<CheckpointReader> resumed;
    private @Nullable StepWatcher gathering;
    private long outputNanos;

    /**
     * Does all that can refuse the case, and writes nothing.
     *
     * @param resume the folder of a run to go on with
     */
    public Simulation(Communicator ranks, Case problem, RunLog observer, Optional<Path> resume) {
        comm = new TrafficMeter(ranks);
        this.problem = problem;
        this.observer = new Journal(comm, observer);
        setup = Setup.of(comm, problem, this.observer);
        checkpoints = new Checkpoints(problem, setup);
        resumed = resume.flatMap(folder -> checkpoints.resume(folder, this.observer));
        if (resumed.isEmpty()) {
            checkpoints.startFromOther();
            setup.setInitialState(this.observer);
        }
    }

    /** Before the run. All ranks give the same one. */
    public void showTo(StepWatcher watcher) {
        gathering = watcher;
    }

    @Override
    public boolean isResumed() {
        return resumed.isPresent();
    }

    @Override
    public List<String> preconditioners() {
        return setup.tissue().preconditioners();
    }

    @Override
    public Optional<Summary> run(OutputFolder folder, String transport, Deadline deadline) {
        Tissue tissue = setup.tissue();
        Double resumedAt = isResumed() ? Double.valueOf(Numbers.brief(tissue.time())) : null;
        if (comm.rank() == 0) {
            if (!isResumed()) {
                setup.carp().requireFree(folder);
            }
            folder.writeText("case.toml", problem.resolvedToml());
        }
        MeshStore store = MeshStore.write(setup.subdomain(), folder.path());
        Optional<MeshStore> lines = setup.heart().conduction().map(system -> system.store(folder.path()));
        if (!isResumed()) {
            tissue.start();
        }
        comm.barrier();
        int first = tissue.steps();
        comm.take();
        long ready = System.nanoTime();
        List<Recorder> recorders = recorders(folder, store, lines);
        try {
            loop(store, deadline, recorders.toArray(Recorder[]::new));
        } finally {
            recorders.forEach(Recorder::close);
        }
        long stepped = System.nanoTime();
        TrafficMeter.Reading traffic = comm.take();
        Map<String, double[]> maps = setup.measures().maps().make();
        double[] times = Objects.requireNonNull(maps.get("activation"));
        Findings findings = new Findings(
                setup.heart(),
                maps,
                setup.network().map(network -> network.findings(lines.orElseThrow(), times, tissue.steps())));
        findings.write(folder, store);
        setup.carp().write(folder, problem.time().step());
        if (tissue.steps() < problem.time().steps()) {
            observer.note("Stopped at " + Numbers.brief(tissue.time())
                    + " ms, with a checkpoint. To go on, add: --resume --out " + folder.path());
            return Optional.empty();
        }
        var costs = new Timings(
                transport,
                (ready - began) * 1e-9,
                (stepped - ready) * 1e-9,
                tissue.effort(),
                outputNanos * 1e-9,
                traffic,
                tissue.steps() - first);
        var course = new Course(
                tissue.steps(),
                resumedAt,
                setup.captures().report(tissue.time(), observer),
                setup.measures().singularities(),
                setup.measures().amplitudes());
        return Optional.of(observer.finish(folder, problem, setup.heart(), costs.summarise(findings, course)));
    }

    private List<Recorder> recorders(OutputFolder folder, MeshStore store, Optional<MeshStore> lines) {
        List<NodalField> fields =
                NodalField.all(problem, setup.tissue(), setup.measures().phase());
        List<ProbeTraces.Column> columns =
                new ArrayList<>(ProbeTraces.columns(setup.heart().readings().probes(), fields));
        List<Recorder> recorders = new ArrayList<>(setup.measures().recorders(folder.path()));
        recorders.add(new Frames(
                store, Frames.NAME, problem, fields, setup.subdomain().ownedCount()));
        setup.network().ifPresent(network -> {
            columns.addAll(network.traces());
            recorders.add(network.frames(lines.orElseThrow(), problem));
        });
        recorders.add(new ProbeTraces(comm, folder.path(), columns));
        return recorders;
    }

    /** A checkpoint comes before its step is recorded, so a resumed run begins as a new one does. */
    private void loop(MeshStore store, Deadline deadline, Recorder... recorders) {
        Tissue tissue = setup.tissue();
        int first = tissue.steps();
        int last = problem.time().steps();
        OutputSchedule frames = new OutputSchedule(problem.output().every(), problem.time());
        for (Recorder recorder : recorders) {
            resumed.ifPresent(recorder::restore);
        }
        while (true) {
            int step = tissue.steps();
            boolean stops = step < last && deadline.isReached(comm, checkpoints.seconds());
            long before = System.nanoTime();
            if (stops || (step > first && checkpoints.isDue(step))) {
                checkpoints.save(store, recorders);
            }
            for (Recorder recorder : recorders) {
                recorder.record(tissue);
            }
            outputNanos += System.nanoTime() - before;
            if (gathering != null) {
                gathering.show(setup.heart(), tissue);
            }
            observer.sample(tissue, last);
            observer.progress(step, last);
            if (stops || step == last) {
                break;
            }
            tissue.step(step + 1 == last || frames.includes(step + 1));
            setup.measures()
                    .maps()
                    .update(
                            tissue.earlierVoltage(),
                            tissue.voltage(),
                            tissue.time(),
                            problem.time().step());
        }
        for (Recorder recorder : recorders) {
            recorder.flush();
        }
        tissue.checkStates();
        setup.network().ifPresent(network -> network.resistors().checkStates());
    }
}
