package auricle.simulation;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.comm.TrafficMeter;
import auricle.input.Numbers;
import auricle.store.CheckpointReader;
import auricle.store.MeshStore;
import auricle.store.OutputFolder;
import auricle.tissue.Effort;
import auricle.tissue.Tissue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One rank's share of a run: the time loop and its output. Every method is collective. */
public final class Simulation {
    private final long began = System.nanoTime();
    private final TrafficMeter comm;
    private final Case problem;
    private final Observer observer;
    private final Setup setup;
    private final Checkpoints checkpoints;
    private final Optional<CheckpointReader> resumed;
    private long outputNanos;

    /**
     * Does all that can refuse the case, and writes nothing.
     *
     * @param resume the folder of a run to go on with
     */
    public Simulation(Communicator ranks, Case problem, Observer observer, Optional<Path> resume) {
        comm = new TrafficMeter(ranks);
        this.problem = problem;
        this.observer = comm.rank() == 0 ? observer : Observer.SILENT;
        setup = Setup.of(comm, problem, this.observer);
        checkpoints = new Checkpoints(problem, setup);
        resumed = resume.flatMap(folder -> checkpoints.resume(folder, this.observer));
        if (resumed.isEmpty()) {
            checkpoints.startFromOther();
            setup.setInitialState(this.observer);
        }
    }

    /** Whether the run goes on from a checkpoint. */
    public boolean isResumed() {
        return resumed.isPresent();
    }

    /** The levels of the preconditioner of each block: dV/dt, and in a bidomain phi_e. */
    public List<String> preconditioners() {
        return setup.tissue().preconditioners();
    }

    /**
     * Steps to the end, or else to the deadline, where it leaves a checkpoint and no summary.
     *
     * @param transport names the communicator in the summary
     */
    public Optional<Summary> run(OutputFolder folder, String transport, Deadline deadline) {
        Tissue tissue = setup.tissue();
        Double resumedAt = isResumed() ? Double.valueOf(Numbers.brief(tissue.time())) : null;
        if (comm.rank() == 0) {
            folder.writeText("case.toml", problem.resolvedToml());
        }
        MeshStore store = MeshStore.write(setup.subdomain(), folder.path());
        if (!isResumed()) {
            tissue.start();
        }
        comm.barrier();
        int first = tissue.steps();
        comm.take();
        long ready = System.nanoTime();
        List<NodalField> fields =
                NodalField.all(problem, tissue, setup.measures().phase());
        try (Recorder frames =
                        new Frames(store, problem, fields, setup.subdomain().ownedCount());
                Recorder traces = new Traces(comm, folder.path(), setup.probes(), fields)) {
            List<Recorder> recorders = new ArrayList<>(List.of(frames, traces));
            recorders.addAll(0, setup.measures().recorders(folder.path()));
            loop(store, deadline, recorders.toArray(Recorder[]::new));
        }
        long stepped = System.nanoTime();
        TrafficMeter.Reading traffic = comm.take();
        Map<String, double[]> maps = setup.measures().maps().make();
        store.writeMaps("maps", maps);
        if (tissue.steps() < problem.time().steps()) {
            observer.note("Stopped at " + Numbers.brief(tissue.time())
                    + " ms, with a checkpoint. To go on, add: --resume --out " + folder.path());
            return Optional.empty();
        }
        Summary summary =
                summarise(transport, resumedAt, ready - began, stepped - ready, traffic, tissue.steps() - first, maps);
        if (comm.rank() == 0) {
            folder.writeText("summary.json", summary.toJson());
        }
        return Optional.of(summary);
    }

    /** A checkpoint comes before its step is recorded, so a resumed run begins as a new one does. */
    private void loop(MeshStore store, Deadline deadline, Recorder... recorders) {
        Tissue tissue = setup.tissue();
        int first = tissue.steps();
        int last = problem.time().steps();
        Schedule frames = new Schedule(problem.output().every(), problem.time());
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
    }

    private Summary summarise(
            String transport,
            @Nullable Double resumedAt,
            long setupNanos,
            long steppingNanos,
            TrafficMeter.Reading traffic,
            int stepsTaken,
            Map<String, double[]> maps) {
        Effort effort = setup.tissue().effort();
        Measures measures = setup.measures();
        return new Summary(
                Summary.FORMAT,
                setup.subdomain().totalNodes(),
                setup.subdomain().totalElements(),
                setup.tissue().steps(),
                resumedAt,
                comm.size(),
                transport,
                setup.partitioner(),
                new Summary.Seconds(
                        comm.max(setupNanos * 1e-9),
                        comm.max(steppingNanos * 1e-9),
                        mean(effort.cellSeconds()),
                        mean(effort.linearSeconds()),
                        mean(outputNanos * 1e-9),
                        mean(traffic.seconds())),
                new Summary.Iterations(effort.meanIterations(), effort.mostIterations()),
                new Summary.Imbalance(
                        Summary.Spread.of(comm, setup.subdomain().ownedCount()).imbalance(),
                        Summary.Spread.of(comm, setup.subdomain().groupStarts()[1])
                                .imbalance(),
                        Summary.Spread.of(comm, steppingNanos * 1e-9 - traffic.seconds())
                                .imbalance()),
                Summary.Traffic.of(comm, traffic, stepsTaken),
                setup.captures().report(setup.tissue().time(), observer),
                measures.activation(),
                measures.singularities(),
                measures.atProbes(maps),
                measures.velocities(),
                measures.amplitudes());
    }

    private double mean(double value) {
        return comm.sum(value) / comm.size();
    }
}
