package auricle.simulation;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.simulation.Summary.ProbeResult;
import auricle.store.MeshStore;
import auricle.store.OutputFolder;
import auricle.tissue.Effort;
import auricle.tissue.Tissue;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One rank's share of a run: the time loop and its output. Every method is collective. */
public final class Simulation {
    private final long began = System.nanoTime();
    private final Communicator comm;
    private final Case problem;
    private final Observer observer;
    private final Setup setup;
    private long outputNanos;

    /** Does all that can refuse the case, and writes nothing. */
    public Simulation(Communicator comm, Case problem, Observer observer) {
        this.comm = comm;
        this.problem = problem;
        this.observer = comm.rank() == 0 ? observer : Observer.SILENT;
        setup = Setup.of(comm, problem, this.observer);
    }

    /** The levels of the preconditioner of each block: dV/dt, and in a bidomain phi_e. */
    public List<String> preconditioners() {
        return setup.tissue().preconditioners();
    }

    /** Steps to the end. The transport names the communicator in the summary. */
    public Summary run(OutputFolder folder, String transport) {
        if (comm.rank() == 0) {
            folder.writeText("case.toml", problem.resolvedToml());
        }
        MeshStore store = MeshStore.write(setup.subdomain(), folder.path());
        setup.tissue().start();
        comm.barrier();
        long ready = System.nanoTime();
        boolean bidomain = Setup.isBidomain(problem);
        try (Recorder frames = new Frames(store, problem, bidomain);
                Recorder traces = new Traces(
                        comm,
                        folder.path(),
                        setup.probes(),
                        bidomain,
                        problem.time().steps())) {
            loop(frames, traces);
        }
        long stepped = System.nanoTime();
        store.writeMaps("maps", Map.of("activation", setup.activation().times()));
        Summary summary = summarise(transport, ready - began, stepped - ready);
        if (comm.rank() == 0) {
            folder.writeText("summary.json", summary.toJson());
        }
        return summary;
    }

    private void loop(Recorder... recorders) {
        Tissue tissue = setup.tissue();
        int steps = problem.time().steps();
        while (true) {
            long before = System.nanoTime();
            for (Recorder recorder : recorders) {
                recorder.record(tissue);
            }
            outputNanos += System.nanoTime() - before;
            observer.progress(tissue.steps(), steps);
            if (tissue.steps() == steps) {
                break;
            }
            tissue.step();
            setup.activation()
                    .update(
                            tissue.earlierVoltage(),
                            tissue.voltage(),
                            tissue.time(),
                            problem.time().step());
        }
        tissue.checkStates();
    }

    private Summary summarise(String transport, long setupNanos, long steppingNanos) {
        Effort effort = setup.tissue().effort();
        double[] times = setup.activation().times();
        Map<String, ProbeResult> probes = new LinkedHashMap<>();
        for (Probe probe : setup.probes()) {
            probes.put(
                    probe.name(), new ProbeResult(finite(comm.sum(probe.point().share(times)))));
        }
        double[] activated = Arrays.stream(times).filter(Double::isFinite).toArray();
        return new Summary(
                Summary.FORMAT,
                setup.subdomain().totalNodes(),
                setup.subdomain().totalElements(),
                setup.tissue().steps(),
                null,
                comm.size(),
                transport,
                setup.partitioner(),
                new Summary.Seconds(
                        comm.max(setupNanos * 1e-9),
                        comm.max(steppingNanos * 1e-9),
                        mean(effort.cellSeconds()),
                        mean(effort.linearSeconds()),
                        mean(outputNanos * 1e-9)),
                new Summary.Iterations(effort.meanIterations(), effort.mostIterations()),
                new Summary.Activation(
                        comm.total(setup.subdomain().groupStarts()[1]),
                        comm.total(activated.length),
                        finite(comm.max(Arrays.stream(activated).max().orElse(Double.NEGATIVE_INFINITY)))),
                probes);
    }

    private double mean(double value) {
        return comm.sum(value) / comm.size();
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
