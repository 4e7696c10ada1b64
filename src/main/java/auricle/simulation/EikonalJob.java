package auricle.simulation;

import auricle.casefile.Case;
import auricle.casefile.Measurements;
import auricle.casefile.Purkinje;
import auricle.comm.Communicator;
import auricle.comm.TrafficMeter;
import auricle.eikonal.Eikonal;
import auricle.fem.Tensor;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.measure.maps.ConductionVelocityMap;
import auricle.mesh.Conductivity;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import auricle.purkinje.DelayPmj;
import auricle.purkinje.PmjConduction;
import auricle.simulation.output.Course;
import auricle.simulation.output.Deadline;
import auricle.simulation.output.Findings;
import auricle.simulation.output.Journal;
import auricle.simulation.output.Measures;
import auricle.simulation.output.Summary;
import auricle.simulation.output.Timings;
import auricle.simulation.setup.ConductionSystem;
import auricle.simulation.setup.EikonalVelocities;
import auricle.simulation.setup.Geometry;
import auricle.simulation.setup.ResolutionCheck;
import auricle.simulation.setup.RunLog;
import auricle.store.MeshStore;
import auricle.store.OutputFolder;
import auricle.tissue.discrete.SolverStatistics;
import auricle.tissue.model.Domain;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A run of the eikonal model, which finds the first activation of every node without stepping in time. */
final class EikonalJob implements Job {
    private final long began = System.nanoTime();
    private final TrafficMeter comm;
    private final Case problem;
    private final Journal journal;
    private final Geometry heart;
    private final Eikonal myocardium;
    private final Optional<DelayPmj> delays;

    EikonalJob(Communicator ranks, Case problem, Journal observer, Optional<Path> resume) {
        if (resume.isPresent()) {
            throw new BadInputException(
                    SourceLocation.of("--resume"),
                    "an eikonal run has no checkpoints",
                    "Run it again with --overwrite.");
        }
        this.problem = problem;
        journal = observer;
        comm = new TrafficMeter(ranks);
        heart = Geometry.of(comm, problem, observer);
        noteUnused(observer);
        new ResolutionCheck(problem, heart, observer).needs();
        EikonalVelocities speeds = new EikonalVelocities(comm, observer);
        List<Optional<Conductivity>> squares =
                problem.tissues().stream().map(speeds::squared).toList();
        Domain domain = heart.domain();
        myocardium = new Eikonal(
                heart.subdomain(),
                element -> domain.isMyocardium(element)
                        ? squares.get(domain.filling(element))
                                .map(axes -> domain.tensor(element, axes))
                                .orElse(null)
                        : null);
        for (Case.Stimulus stimulus : problem.stimuli()) {
            int[] nodes = heart.myocardiumIn(stimulus.region(), stimulus.place());
            Arrays.stream(nodes).forEach(node -> myocardium.reach(node, stimulus.start()));
            observer.note("Stimulus " + stimulus.name() + ": " + Numbers.counted(comm.total(nodes.length), "node")
                    + " at " + Numbers.brief(stimulus.start()) + " ms");
        }
        double[] thresholds = Measures.atCells(problem, domain, problem.output()::threshold);
        for (Case.Initial initial : problem.initials()) {
            Arrays.stream(heart.myocardiumIn(initial.region(), initial.place()))
                    .filter(node -> initial.voltage() >= thresholds[node])
                    .forEach(node -> myocardium.reach(node, 0));
        }
        delays = heart.conduction().map(system -> delays(system, speeds.of(system)));
    }

    @Override
    public boolean isResumed() {
        return false;
    }

    @Override
    public List<String> preconditioners() {
        return List.of();
    }

    @Override
    public Optional<Summary> run(OutputFolder folder, String transport, Deadline deadline) {
        if (comm.rank() == 0) {
            folder.writeText("case.toml", problem.resolvedToml());
        }
        Subdomain subdomain = heart.subdomain();
        MeshStore store = MeshStore.write(subdomain, folder.path());
        comm.take();
        long ready = System.nanoTime();
        Optional<List<PmjConduction>> passages = delays.map(DelayPmj::settle);
        if (delays.isEmpty()) {
            Eikonal.settle(List.of(myocardium), () -> {});
        }
        double solving = (System.nanoTime() - ready) * 1e-9;
        TrafficMeter.Reading traffic = comm.take();
        Map<String, double[]> maps = new LinkedHashMap<>(Map.of("activation", myocardium.map()));
        if (problem.measurements().maps().contains(Measurements.MapKind.VELOCITY)) {
            maps.put("velocity", ConductionVelocityMap.map(subdomain, heart.domain()::isMyocardium, myocardium.map()));
        }
        var none = new Summary.Iterations(0, 0);
        Findings findings = new Findings(
                heart,
                maps,
                heart.conduction()
                        .map(system -> new Findings.InNetwork(
                                system,
                                system.store(folder.path()),
                                delays.orElseThrow().network().map(),
                                passages.orElseThrow(),
                                none)));
        findings.write(folder, store);
        var costs = new Timings(transport, (ready - began) * 1e-9, solving, new SolverStatistics(), 0, traffic, 1);
        var course = new Course(0, null, Map.of(), new Summary.Singularities(0, 0), Map.of());
        return Optional.of(journal.finish(folder, problem, heart, costs.summarise(findings, course)));
    }

    private DelayPmj delays(ConductionSystem system, double speed) {
        var tensor = new Tensor(Conductivity.isotropic(speed * speed), Vector3.ZERO, Vector3.ZERO);
        Eikonal network = new Eikonal(system.subdomain(), _ -> tensor);
        for (int k = 0; k < system.paced().size(); k++) {
            Purkinje.Pacing pacing = system.asked().stimuli().get(k);
            int[] nodes = pacing.region().isPresent()
                    ? system.paced().get(k)
                    : system.network().roots();
            Arrays.stream(nodes).forEach(node -> network.reach(node, pacing.start()));
        }
        Purkinje.Junction junction = system.asked().junction();
        return new DelayPmj(
                system.junctions(), myocardium, network, junction.orthodromicDelay(), junction.antidromicDelay());
    }

    /** The same case may serve a model with cells. */
    private void noteUnused(RunLog observer) {
        Measurements asked = problem.measurements();
        Map<String, Boolean> unused = new TreeMap<>(Map.of(
                "electrograms",
                !asked.electrograms().isEmpty(),
                "maps other than velocity",
                !EnumSet.of(Measurements.MapKind.ACTIVATION, Measurements.MapKind.VELOCITY)
                        .containsAll(asked.maps()),
                "output.variables",
                !problem.output().variables().isEmpty(),
                "checkpoints",
                problem.checkpoint().every() > 0
                        || problem.checkpoint().startFrom().isPresent(),
                "openCARP's files",
                problem.output().igb().isPresent()
                        || !problem.output().crossings().isEmpty(),
                "prepacing",
                problem.prepacing().isPresent(),
                "later pulses",
                problem.stimuli().stream().anyMatch(stimulus -> stimulus.switches().length > 2)));
        unused.values().removeIf(present -> !present);
        if (!unused.isEmpty()) {
            observer.warn("The eikonal model gives first activations only. Not used: "
                    + String.join(", ", unused.keySet()) + ".");
        }
    }
}
